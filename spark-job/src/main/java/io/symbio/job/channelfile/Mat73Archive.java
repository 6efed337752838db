package io.symbio.job.channelfile;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.CompoundDataType.CompoundDataMember;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.symbio.job.channelfile.StoredArray.Order;
import io.symbio.job.channelfile.StoredArray.Size;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;

/** MAT-files of version 7.3, which are HDF5 with the axes in reverse order. */
final class Mat73Archive implements Archive {
    private final Bytes file;
    private final Scratch scratch;
    private final HdfFile hdf;

    Mat73Archive(Bytes file, Scratch scratch) throws IOException {
        this.file = file;
        this.scratch = scratch;
        hdf = new HdfFile(new BytesChannel(file), URI.create("channels.mat"));
        file.require(0, hdf.getHdfBackingStorage().getSuperblock().getEndOfFileAddress());
    }

    @Override
    public Collection<String> names() {
        // Names such as #refs# are MATLAB's own bookkeeping.
        return hdf.getChildren().keySet().stream()
                .filter(name -> !name.startsWith("#"))
                .toList();
    }

    @Override
    public StoredArray array(String name) throws IOException {
        Dataset dataset = numericDataset(name);
        List<Long> shape = reversed(Arrays.stream(dataset.getDimensionsAsLong()));
        if (dataset instanceof ChunkedDatasetBase chunked) {
            Size size = StoredArray.matlabSize(name, shape);
            Size tile = StoredArray.matlabSize(
                    name, reversed(Arrays.stream(chunked.getChunkDimensions()).asLongStream()));
            // Lazy, so that a wrong shape is refused before its missing chunks fill the disk with zeros.
            Bytes tiles = scratch.lazyPart(name, new Hdf5Chunks(file, hdf.getHdfBackingStorage(), chunked)::writeTo);
            return new StoredArray(name, shape, Order.COLUMNS, size, tile, List.of(plane(dataset, tiles)));
        }
        return StoredArray.realizationsLast(name, shape, Order.COLUMNS, List.of(plane(dataset, unchunked(dataset))));
    }

    private Dataset numericDataset(String name) throws FormatException {
        Node node = hdf.getChild(name);
        if (node.isLink()) {
            throw FormatException.unsupportedHdf5("a link in place of '" + name + "'");
        }
        if (!(node instanceof Dataset dataset)) {
            throw FormatException.notNumeric(name, node.getAttribute("MATLAB_sparse") == null ? "a struct" : "sparse");
        }
        if (dataset.getAttribute("MATLAB_empty") != null) {
            throw FormatException.notNumeric(name, "empty");
        }
        Attribute type = dataset.getAttribute("MATLAB_class");
        if (type != null && type.getData() instanceof String text && !text.matches("double|single|u?int\\d+")) {
            throw FormatException.notNumeric(name, "of the class " + text);
        }
        return dataset;
    }

    private Bytes unchunked(Dataset dataset) throws IOException {
        if (dataset.isEmpty()) {
            throw FormatException.notNumeric(dataset.getName(), "empty or was never written");
        }
        if (dataset instanceof ContiguousDataset contiguous) {
            return file.slice(hdf.getUserBlockSize() + contiguous.getDataAddress(), dataset.getSizeInBytes());
        }
        // A compact array lies within its own header.
        return scratch.part(
                dataset.getName(), out -> Channels.newChannel(out).write(((DatasetBase) dataset).getDataBuffer()));
    }

    private static Plane plane(Dataset dataset, Bytes bytes) throws FormatException {
        DataType type = dataset.getDataType();
        FormatException unsupported =
                FormatException.notNumeric(dataset.getName(), "of a type that MATLAB does not have");
        if (!(type instanceof CompoundDataType compound)) {
            NumberType number = numberType(type).orElseThrow(() -> unsupported);
            return Plane.of(bytes, ((OrderedDataType) type).getByteOrder(), number, Plane.REAL);
        }
        List<Plane.Member> fields = new ArrayList<>();
        for (CompoundDataMember member : compound.getMembers()) {
            int part = switch (member.getName()) {
                case "real", "r" -> Plane.REAL;
                case "imag", "i" -> Plane.IMAGINARY;
                default -> throw unsupported;
            };
            NumberType number = numberType(member.getDataType()).orElseThrow(() -> unsupported);
            fields.add(new Plane.Member(part, member.getOffset(), number));
        }
        List<ByteOrder> orders = compound.getMembers().stream()
                .map(member -> ((OrderedDataType) member.getDataType()).getByteOrder())
                .distinct()
                .toList();
        if (orders.size() != 1) {
            throw FormatException.unsupportedHdf5("two byte orders within '" + dataset.getName() + "'");
        }
        return new Plane(bytes, orders.get(0), type.getSize(), fields);
    }

    /** HDF5 can also describe numbers that leave some of their bits unused, or do not follow IEEE 754. */
    private static Optional<NumberType> numberType(DataType type) {
        int bits = Byte.SIZE * type.getSize();
        if (type instanceof FixedPoint integer && integer.getBitPrecision() == bits) {
            return NumberType.of(integer.isSigned() ? 'i' : 'u', type.getSize());
        }
        FloatingPoint standard = bits == Float.SIZE ? FloatingPoint.FLOAT : FloatingPoint.DOUBLE;
        return type instanceof FloatingPoint real
                        && real.getBitPrecision() == bits
                        && real.getMantissaSize() == standard.getMantissaSize()
                        && real.getExponentBias() == standard.getExponentBias()
                ? NumberType.of('f', type.getSize())
                : Optional.empty();
    }

    private static List<Long> reversed(LongStream sizes) {
        List<Long> list = new ArrayList<>(sizes.boxed().toList());
        Collections.reverse(list);
        return list;
    }
}

package io.symbio.job.store.parquet;

import java.io.Closeable;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;

/**
 * Reads a Parquet file, a row group at a time, and verifies their checksums. The footer is parsed
 * once. A closed reader holds no stream, but may be kept and read from again, as long as the file does not change.
 */
public final class TableReader implements Closeable {
    private static final PrimitiveConverter UNUSED = new PrimitiveConverter() {};

    private final SeekableFile source;
    private final ParquetFileReader file;
    private final MessageType schema;

    public TableReader(FileSystem fs, Path path) throws IOException {
        this(fs, fs.getFileStatus(path));
    }

    /** Takes the status from a listing, which saves a request. */
    public TableReader(FileSystem fs, FileStatus status) throws IOException {
        source = new SeekableFile(fs, status);
        file = new ParquetFileReader(
                source,
                // Parquet's default would parse Hadoop's XML settings again for each file.
                HadoopReadOptions.builder(new Configuration(false))
                        .usePageChecksumVerification()
                        .build());
        schema = file.getFileMetaData().getSchema();
    }

    public Map<String, String> metadata() {
        return file.getFileMetaData().getKeyValueMetaData();
    }

    public List<String> columns() {
        return schema.getFields().stream().map(Type::getName).toList();
    }

    /** Returns the columns with their types. */
    public List<Column> schema() {
        return schema.getColumns().stream().map(Column::of).toList();
    }

    /** Returns the first row of each row group, and then the number of rows. */
    public long[] groupStarts() {
        List<BlockMetaData> groups = file.getRowGroups();
        long[] starts = new long[groups.size() + 1];
        for (int i = 0; i < groups.size(); i++) {
            starts[i + 1] = starts[i] + groups.get(i).getRowCount();
        }
        return starts;
    }

    /** Decodes those of the columns that the file has. */
    public Batch read(int group, Collection<String> columns) throws IOException {
        MessageType wanted = new MessageType(
                schema.getName(),
                columns.stream()
                        .filter(schema::containsField)
                        .map(name -> schema.getType(name))
                        .toList());
        file.setRequestedSchema(wanted);
        PageReadStore pages = file.readRowGroup(group);
        Batch batch = new Batch(Math.toIntExact(pages.getRowCount()));
        for (ColumnDescriptor column : wanted.getColumns()) {
            PageReader page = pages.getPageReader(column);
            ColumnReader reader = new ColumnReaderImpl(column, page, UNUSED, null);
            CellDecoder.decode(reader, page.getTotalValueCount(), batch);
        }
        return batch;
    }

    /** Decodes columns of the whole file. */
    public Batch readAll(Collection<String> columns) throws IOException {
        long[] starts = groupStarts();
        Batch all = new Batch(Math.toIntExact(starts[starts.length - 1]));
        for (int group = 0; group + 1 < starts.length; group++) {
            Batch batch = read(group, columns);
            all.copy((int) starts[group], batch, 0, 1, batch.size());
        }
        return all;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}

package io.symbio.integration;

import java.io.File;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;

/** Serves HDFS on loopback from the given folder, until its standard input closes. */
public final class HdfsServer {
    private HdfsServer() {}

    public static void main(String[] args) throws IOException {
        try (MiniDFSCluster cluster = new MiniDFSCluster.Builder(new Configuration(), new File(args[0])).build()) {
            cluster.waitActive();
            System.out.println("Serving hdfs://127.0.0.1:" + cluster.getNameNodePort() + " now");
            System.in.readAllBytes();
        }
        System.exit(0);
    }
}

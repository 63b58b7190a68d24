import java.io.File;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;

/** {@code MiniHdfs FOLDER HOST LISTEN}: runs a name node and a data node, which listen on LISTEN and are known as HOST. */
public final class MiniHdfs {
    public static void main(String[] arguments) throws Exception {
        Configuration settings = new Configuration();
        settings.set("dfs.datanode.hostname", arguments[1]);
        settings.set("dfs.namenode.rpc-bind-host", arguments[2]);
        settings.set("dfs.datanode.address", arguments[2] + ":0");
        settings.set("dfs.datanode.ipc.address", "127.0.0.1:0");
        settings.set("dfs.datanode.http.address", "127.0.0.1:0");
        try (MiniDFSCluster cluster = new MiniDFSCluster.Builder(settings, new File(arguments[0]))
                .checkDataNodeAddrConfig(true)
                .checkDataNodeHostConfig(true)
                .build()) {
            cluster.waitActive();
            System.out.println("Serving hdfs://" + arguments[1] + ":" + cluster.getNameNodePort());
            Thread.currentThread().join();
        }
    }
}

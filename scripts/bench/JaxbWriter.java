// java JaxbWriter PACKAGES ROUNDS: reads a document from standard input, and prints the milliseconds of each writing.
import java.io.ByteArrayOutputStream;
import java.lang.management.ManagementFactory;
import javax.xml.bind.JAXBContext;

public class JaxbWriter {
  /** Enough for the optimizing compiler to have finished. */
  private static final int WARM_UP = 40;

  public static void main(String[] args) throws Exception {
    var context = JAXBContext.newInstance(args[0]);
    var root = context.createUnmarshaller().unmarshal(System.in);
    var marshaller = context.createMarshaller();
    for (int round = -WARM_UP; round < Integer.parseInt(args[1]); round++) {
      long start = now();
      var output = new ByteArrayOutputStream();
      marshaller.marshal(root, output);
      output.toByteArray();
      if (round >= 0) System.out.println((now() - start) / 1e6);
    }
  }

  private static long now() {
    return Boolean.getBoolean("cpu") ? ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() : System.nanoTime();
  }
}

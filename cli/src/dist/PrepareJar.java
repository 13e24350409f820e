import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/**
 * Copies the program's jar for the Linux archive: {@code java -cp JAR PrepareJar.java JAR COPY}.
 *
 * <p>picocli and ASM are compiled for Java 5, and so lack stack maps. The JVM verifies such classes
 * again at each start, and can't archive a class that extends one. The copy gives them stack maps,
 * and leaves out the native code of other systems and processors.
 */
public final class PrepareJar {
  private static final Pattern OLD = Pattern.compile("(picocli|org/objectweb/asm)/.*\\.class");
  private static final Pattern NATIVE = Pattern.compile(".*\\.(so|dll|dylib|jnilib|a)");
  private static final String PROCESSOR =
      System.getProperty("os.arch").replace("amd64", "(amd64|x86[_-]64)");
  private static final Pattern OWN = Pattern.compile("(?i)(?=.*linux).*" + PROCESSOR + ".*");

  public static void main(String[] args) throws IOException {
    try (ZipFile jar = new ZipFile(args[0]);
        ZipOutputStream copy = new ZipOutputStream(Files.newOutputStream(Path.of(args[1])))) {
      // The archive compresses it, and a class that needs no inflating loads sooner.
      copy.setLevel(Deflater.NO_COMPRESSION);
      for (ZipEntry entry : Collections.list(jar.entries())) {
        String name = entry.getName();
        if (!NATIVE.matcher(name).matches() || OWN.matcher(name).matches()) {
          try (InputStream in = jar.getInputStream(entry)) {
            byte[] bytes = in.readAllBytes();
            copy.putNextEntry(new ZipEntry(name));
            copy.write(OLD.matcher(name).matches() ? withStackMaps(bytes) : bytes);
          }
        }
      }
    }
  }

  private static byte[] withStackMaps(byte[] original) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    ClassVisitor upgrade =
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public void visit(
              int version, int access, String name, String signature, String base, String[] faces) {
            super.visit(Math.max(version, Opcodes.V1_7), access, name, signature, base, faces);
          }
        };
    new ClassReader(original).accept(upgrade, ClassReader.SKIP_FRAMES);
    return writer.toByteArray();
  }
}

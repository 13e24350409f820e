package dev.suffolk.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.Index;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The job's jar, beside nothing but Spark. */
@Timeout(180)
class JarIT {
  @TempDir Path folder;

  @Test
  void sparkSubmitRunsIt() throws Exception {
    Path reads = Sets.write(folder.resolve("reads.fq.lz4"), Sets.reads(new Random(1), "r", 30));
    Index.builder().add(reads).shardSize(1024).build(folder.resolve("direct")).close();
    List<String> args = new ArrayList<>(List.of("--master", "local[2]"));
    Installation.LOOPBACK.forEach(
        (key, value) -> args.addAll(List.of("--conf", key + "=" + value)));
    // Many clusters choose Kryo, which can't make every kind of object.
    args.addAll(List.of("--conf", "spark.serializer=org.apache.spark.serializer.KryoSerializer"));
    args.addAll(
        List.of(Installation.JAR.toString(), reads.toString(), "-o", "set", "--shard-size", "1k"));
    Path driver = folder.resolve("driver");
    List<String> flags = List.of("-Xmx600m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

    Process submit =
        Installation.java(driver, flags, "org.apache.spark.deploy.SparkSubmit", args).start();
    try {
      int status = submit.waitFor();
      assertThat(driver.resolve("log")).content().contains("suffolk: built set: 30 documents");
      assertThat(status).isZero();
    } finally {
      submit.destroyForcibly();
    }
    assertThat(Sets.contents(driver.resolve("set")))
        .isEqualTo(Sets.contents(folder.resolve("direct")));
  }

  /** Spark's class path comes first, so its version of a class would silently win. */
  @Test
  void itSharesNoClassWithSpark() throws IOException {
    Set<String> own = classesOf(Installation.JAR.toString());
    assertThat(own).anyMatch(name -> name.endsWith("/LZ4Factory.class"));

    for (String jar : Installation.classpath().split(File.pathSeparator)) {
      assertThat(classesOf(jar).stream().filter(own::contains)).as(jar).isEmpty();
    }
  }

  private static Set<String> classesOf(String jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar)) {
      return zip.stream()
          .map(ZipEntry::getName)
          .filter(name -> name.endsWith(".class"))
          .collect(Collectors.toSet());
    }
  }
}

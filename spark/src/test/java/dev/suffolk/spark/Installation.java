package dev.suffolk.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.launcher.JavaModuleOptions;

/** Spark's Maven artifacts and the job's jar, as the build leaves them. */
final class Installation {
  private static final Path TARGET =
      Path.of(System.getProperty("suffolk.target", "target")).toAbsolutePath();

  static final Path JAR = TARGET.resolve("suffolk-spark.jar");

  /** The one flag that docs/spark.md adds to Spark's own. */
  static final String FLAG = "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED";

  /** Nothing listens beyond this machine, and nothing serves a page. */
  static final Map<String, String> LOOPBACK =
      Map.of(
          "spark.ui.enabled", "false",
          "spark.driver.host", "127.0.0.1",
          "spark.driver.bindAddress", "127.0.0.1");

  private Installation() {}

  static String classpath() throws IOException {
    return Files.readString(TARGET.resolve("spark-classpath")).strip();
  }

  /** Describes a JVM that has Spark's classes and flags and none of Suffolk's, in a new folder. */
  static ProcessBuilder java(Path folder, List<String> flags, String main, List<String> args)
      throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(JavaModuleOptions.defaultModuleOptions().split(" ")));
    command.addAll(flags);
    command.addAll(List.of(FLAG, "-cp", classpath(), main));
    command.addAll(args);
    ProcessBuilder process =
        new ProcessBuilder(command)
            .directory(Files.createDirectory(folder).toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile());
    process.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    process.environment().put("SPARK_LOCAL_DIRS", folder.toString());
    return process;
  }
}

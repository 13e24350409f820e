package dev.suffolk.bench.succinct;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.imageio.ImageIO;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogarithmicAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/**
 * Turns {@link Measure}'s results into tables of ratios, and charts of space against time.
 *
 * <p>Usage: {@code succinct.Report WORK_FOLDER CHART_FOLDER}. A trial's latest result counts.
 */
public final class Report {
  private static final int PANEL_WIDTH = 560;
  private static final int PANEL_HEIGHT = 420;
  private static final List<String> KINDS = List.of("plain", "hybrid", "rrr", "sd");
  private static final int[] KIND_COLORS = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7};

  /** Pairs of our library and kind, and the peer's that it is held against. */
  private static final List<List<String>> RIVALS =
      List.of(
          List.of("suffolk/hybrid", "sdsl/hybrid"),
          List.of("batched/hybrid", "sdsl/hybrid"),
          List.of("suffolk/hybrid", "sdsl/rrr"),
          List.of("suffolk/rrr", "sdsl/rrr"),
          List.of("suffolk/plain", "sux4j/plain"),
          List.of("batched/plain", "sux4j/plain"));

  private Report() {}

  public static void main(String[] arguments) throws IOException {
    if (arguments.length != 2) {
      System.err.println("usage: succinct.Report WORK_FOLDER CHART_FOLDER");
      System.exit(2);
    }
    System.setProperty("java.awt.headless", "true");
    printRatios(read(Path.of(arguments[0], Result.SIDE_BY_SIDE_FILE)));
    Map<String, Map<Trial, Result>> results = read(Path.of(arguments[0], Result.JMH_FILE));
    Path charts = Files.createDirectories(Path.of(arguments[1]));
    for (String structure : results.isEmpty() ? List.<String>of() : Trial.STRUCTURES) {
      draw(results, structure, charts.resolve("succinct-" + structure + ".png"));
    }
  }

  /** Returns each text's results, of which a missing file has none. */
  private static Map<String, Map<Trial, Result>> read(Path file) throws IOException {
    Map<String, Map<Trial, Result>> byText = new LinkedHashMap<>();
    for (String line : Files.exists(file) ? Files.readAllLines(file) : List.<String>of()) {
      if (!line.equals(Result.HEADER)) {
        Result result = Result.parse(line);
        byText
            .computeIfAbsent(result.text(), text -> new LinkedHashMap<>())
            .put(result.trial(), result);
      }
    }
    return byText;
  }

  private static void printRatios(Map<String, Map<Trial, Result>> byText) {
    System.out.println(
        "| Query | Ours | Peer | " + String.join(" | ", byText.keySet()) + " | Ratio |");
    System.out.println("|---".repeat(byText.size() + 4) + "|");
    for (List<String> rivals : RIVALS) {
      Trial.all().stream()
          .map(trial -> trial.structure() + "/" + trial.operation())
          .distinct()
          .forEach(query -> printRatio(byText, query, rivals.get(0), rivals.get(1)));
    }
  }

  /** Prints both times on each text, and the geometric mean of ours over the peer's. */
  private static void printRatio(
      Map<String, Map<Trial, Result>> byText, String query, String ours, String peer) {
    StringBuilder row = new StringBuilder("| " + query + " | " + ours + " | " + peer);
    double logs = 0;
    for (Map<Trial, Result> results : byText.values()) {
      Result first = results.get(Trial.parse(query + "/" + ours));
      Result second = results.get(Trial.parse(query + "/" + peer));
      if (first == null || second == null) {
        return;
      }
      row.append(" | " + Math.round(first.nanos()) + " : " + Math.round(second.nanos()));
      logs += Math.log(first.nanos() / second.nanos());
    }
    System.out.printf(Locale.ROOT, "%s | %.2f |%n", row, Math.exp(logs / byText.size()));
  }

  private static void draw(Map<String, Map<Trial, Result>> byText, String structure, Path file)
      throws IOException {
    int height = (byText.size() + 1) / 2 * PANEL_HEIGHT;
    BufferedImage image = new BufferedImage(2 * PANEL_WIDTH, height, BufferedImage.TYPE_INT_ARGB);
    int panel = 0;
    for (Map.Entry<String, Map<Trial, Result>> text : byText.entrySet()) {
      JFreeChart chart =
          new JFreeChart(
              text.getKey() + ": " + structure + " select", plot(text.getValue(), structure));
      chart.setBackgroundPaint(Color.WHITE);
      int left = panel % 2 * PANEL_WIDTH;
      int top = panel++ / 2 * PANEL_HEIGHT;
      chart.draw(
          image.createGraphics(), new Rectangle2D.Double(left, top, PANEL_WIDTH, PANEL_HEIGHT));
    }
    ImageIO.write(image, "png", file.toFile());
  }

  /** A colour is a kind and a shape is a library. A line joins the hybrid's superblock sizes. */
  private static XYPlot plot(Map<Trial, Result> results, String structure) {
    XYSeriesCollection points = new XYSeriesCollection();
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();
    for (Trial trial : Trial.all()) {
      Result result = results.get(trial);
      if (result == null || !trial.name().startsWith(structure + "/select/")) {
        continue;
      }
      String kind = trial.kind().replaceAll("[0-9]", "");
      String key = trial.library() + " " + kind;
      if (points.getSeriesIndex(key) < 0) {
        renderer.setSeriesPaint(
            points.getSeriesCount(), new Color(KIND_COLORS[KINDS.indexOf(kind)]));
        renderer.setSeriesShape(points.getSeriesCount(), shapeOf(trial.library()));
        renderer.setSeriesShapesFilled(
            points.getSeriesCount(), trial.library().matches("suffolk|batched"));
        points.addSeries(new XYSeries(key));
      }
      points.getSeries(key).add(result.bitsPerSymbol(), result.nanos());
    }
    LogarithmicAxis time = new LogarithmicAxis("nanoseconds a query");
    return new XYPlot(points, new NumberAxis("bits a symbol"), time, renderer);
  }

  private static Shape shapeOf(String library) {
    return switch (library) {
      case "suffolk" -> new Ellipse2D.Double(-4, -4, 8, 8);
      case "batched" -> ShapeUtils.createDownTriangle(4);
      case "sdsl" -> new Rectangle2D.Double(-4, -4, 8, 8);
      default -> ShapeUtils.createDiamond(6);
    };
  }
}

package dev.suffolk.bench.report;

import java.awt.Color;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jfree.chart.ChartFactory;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.plot.CategoryPlot;
import org.jfree.chart.renderer.category.BarRenderer;
import org.jfree.chart.renderer.category.StandardBarPainter;
import org.jfree.data.category.DefaultCategoryDataset;

/** One quantity, by contestant and collection. A cell that is measured again gives its median. */
public final class Table {
  private final String quantity;
  private final String format;
  private final Map<String, Map<String, List<Double>>> rows = new LinkedHashMap<>();
  private final Set<String> collections = new LinkedHashSet<>();

  public Table(String quantity, int decimals) {
    this.quantity = quantity;
    this.format = "%." + decimals + "f";
  }

  public void add(String contestant, String collection, double value) {
    collections.add(collection);
    rows.computeIfAbsent(contestant, name -> new LinkedHashMap<>())
        .computeIfAbsent(collection, name -> new ArrayList<>())
        .add(value);
  }

  /** Returns a table of quotients, each named "A/B", with their geometric means. */
  public Table ratios(List<String> quotients) {
    Table ratios = new Table("ratio of " + quantity, 2);
    for (String quotient : quotients) {
      String[] names = quotient.split("/", 2);
      List<Double> logs = new ArrayList<>();
      for (String collection : collections) {
        double ratio = median(names[0], collection) / median(names[names.length - 1], collection);
        if (!Double.isNaN(ratio)) {
          ratios.add(quotient, collection, ratio);
          logs.add(Math.log(ratio));
        }
      }
      double meanLog = logs.stream().mapToDouble(log -> log).average().orElse(Double.NaN);
      ratios.add(quotient, "geometric mean", Math.exp(meanLog));
    }
    return ratios;
  }

  public String markdown() {
    List<String> lines = lines(" | ");
    lines.add(1, "---" + " | ---:".repeat(collections.size()));
    return lines.stream().map(line -> "| " + line + " |\n").collect(Collectors.joining());
  }

  /** Writes NAME.csv and NAME.png into a folder. */
  public void save(Path folder, String name, boolean logarithmic) throws IOException {
    Files.createDirectories(folder);
    Files.write(folder.resolve(name + ".csv"), lines(","));
    ChartUtils.saveChartAsPNG(folder.resolve(name + ".png").toFile(), chart(logarithmic), 900, 460);
  }

  private JFreeChart chart(boolean logarithmic) {
    DefaultCategoryDataset data = new DefaultCategoryDataset();
    rows.forEach(
        (row, cells) ->
            cells.keySet().forEach(cell -> data.addValue(median(row, cell), row, cell)));
    JFreeChart chart = ChartFactory.createBarChart(null, null, quantity, data);
    CategoryPlot plot = chart.getCategoryPlot();
    plot.setBackgroundPaint(Color.WHITE);
    plot.setRangeGridlinePaint(Color.LIGHT_GRAY);
    BarRenderer bars = (BarRenderer) plot.getRenderer();
    bars.setBarPainter(new StandardBarPainter());
    bars.setItemMargin(0);
    if (logarithmic) {
      LogAxis axis = new LogAxis(quantity);
      axis.setSmallestValue(0.01);
      plot.setRangeAxis(axis);
      bars.setIncludeBaseInRange(false);
    }
    return chart;
  }

  private List<String> lines(String separator) {
    List<String> lines = new ArrayList<>();
    lines.add(quantity + separator + String.join(separator, collections));
    for (String row : rows.keySet()) {
      StringBuilder line = new StringBuilder(row);
      for (String collection : collections) {
        double value = median(row, collection);
        line.append(separator);
        line.append(Double.isNaN(value) ? "" : String.format(Locale.ROOT, format, value));
      }
      lines.add(line.toString());
    }
    return lines;
  }

  private double median(String row, String collection) {
    List<Double> values = rows.getOrDefault(row, Map.of()).getOrDefault(collection, List.of());
    double[] sorted = values.stream().mapToDouble(value -> value).sorted().toArray();
    int count = sorted.length;
    return count == 0 ? Double.NaN : (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
  }
}

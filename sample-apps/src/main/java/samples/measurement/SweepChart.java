package samples.measurement;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import org.knowm.xchart.AnnotationText;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.style.Styler.LegendLayout;
import org.knowm.xchart.style.Styler.LegendPosition;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * Draws what tenure saves against what it leaks: a panel for each program, a point for each
 * threshold.
 */
final class SweepChart {
  private static final int WIDTH = 400;
  private static final int HEIGHT = 350;
  private static final int COLUMNS = 3;
  private static final int PIXELS_PER_POINT = 2;
  private static final Color INK = new Color(0x1f5fa8);
  private static final Color FAINT = new Color(0xb5cbe4);
  private static final Color GREY = new Color(0x444444);
  private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);

  // As shares of an axis: how near two points must be to share a label, and where that stands.
  private static final double NEAR = 0.06;
  private static final double GAP = 0.06;
  private static final double HALF_A_LETTER = 0.011;

  private static final double TOP = 75;

  /** In percent. */
  private record Point(String thresholds, double leaked, double saved) {}

  private SweepChart() {}

  static void draw(List<Findings> all, Path png) throws IOException {
    int columns = Math.min(COLUMNS, all.size());
    int rows = (all.size() + columns - 1) / columns;
    BufferedImage image =
        new BufferedImage(
            PIXELS_PER_POINT * WIDTH * columns,
            PIXELS_PER_POINT * HEIGHT * rows,
            BufferedImage.TYPE_INT_ARGB);
    for (int index = 0; index < all.size(); index++) {
      Graphics2D panel = image.createGraphics();
      panel.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
      panel.translate(index % columns * WIDTH, index / columns * HEIGHT);
      chartOf(all.get(index)).paint(panel, WIDTH, HEIGHT);
      panel.dispose();
    }
    ImageIO.write(image, "png", png.toFile());
  }

  private static XYChart chartOf(Findings findings) {
    Report replay = findings.replay();
    List<Point> points =
        replay.list("sweep/trials").stream()
            .map(
                trial ->
                    new Point(
                        Long.toString(trial.count("threshold")),
                        100 * trial.real("leaked/bytes") / replay.real("jvm/deadBytes"),
                        100 * trial.real("saving/share")))
            .toList();
    double widest = Math.max(1, points.stream().mapToDouble(Point::leaked).max().orElse(0));
    XYChart chart =
        new XYChartBuilder()
            .title(findings.program())
            .xAxisTitle("Dead bytes leaked")
            .yAxisTitle("Scan visits saved")
            .build();
    style(chart.getStyler(), widest);
    chart
        .addSeries(
            "tenured",
            points.stream().map(Point::leaked).toList(),
            points.stream().map(Point::saved).toList())
        .setMarker(SeriesMarkers.CIRCLE)
        .setLineColor(FAINT);
    labels(points, widest).forEach(label -> chart.addAnnotation(annotation(label, widest)));
    chart
        .addSeries("tenured-grey at 8", List.of(0.0), List.of(savedByGrey(replay)))
        .setMarker(SeriesMarkers.DIAMOND)
        .setLineStyle(SeriesLines.NONE);
    return chart;
  }

  private static double savedByGrey(Report replay) {
    String visits = "work/program/visits";
    return 100
        * (1
            - replay.collector("tenured-grey").real(visits)
                / replay.collector("permanent").real(visits));
  }

  /** Above the points that lie along the top, and to the right of the others. */
  private static AnnotationText annotation(Point label, double widest) {
    String text = label.thresholds();
    return label.saved() > TOP
        ? new AnnotationText(text, label.leaked(), label.saved() + 100 * GAP, false)
        : new AnnotationText(
            text,
            label.leaked() + widest * (GAP + text.length() * HALF_A_LETTER),
            label.saved() - 100 * GAP / 2,
            false);
  }

  private static List<Point> labels(List<Point> points, double widest) {
    List<Point> labels = new ArrayList<>();
    for (Point point : points) {
      Point last = labels.isEmpty() ? null : labels.get(labels.size() - 1);
      if (last != null
          && Math.abs(last.leaked() - point.leaked()) < NEAR * widest
          && Math.abs(last.saved() - point.saved()) < NEAR * 100) {
        labels.set(
            labels.size() - 1,
            new Point(point.thresholds() + ", " + last.thresholds(), last.leaked(), last.saved()));
      } else {
        labels.add(point);
      }
    }
    return labels;
  }

  private static void style(XYStyler style, double widest) {
    style.setLegendPosition(LegendPosition.OutsideS);
    style.setLegendLayout(LegendLayout.Horizontal);
    style.setLegendBorderColor(Color.WHITE);
    style.setLegendFont(FONT);
    style.setLegendPadding(4);
    style.setChartBackgroundColor(Color.WHITE);
    style.setPlotBorderVisible(false);
    style.setPlotGridLinesColor(new Color(0xe0e0e0));
    style.setSeriesColors(new Color[] {INK, GREY});
    style.setAnnotationTextFont(FONT);
    style.setAnnotationTextFontColor(INK);
    style.setAxisTitleFont(FONT);
    style.setAxisTickLabelsFont(FONT);
    style.setPlotContentSize(0.84);
    style.setXAxisMin(0.0);
    style.setXAxisMax(widest);
    style.setYAxisMin(0.0);
    style.setYAxisMax(100.0);
    style.setxAxisTickLabelsFormattingFunction(SweepChart::percent);
    style.setyAxisTickLabelsFormattingFunction(SweepChart::percent);
  }

  private static String percent(double percent) {
    return String.format(Locale.ROOT, percent == Math.rint(percent) ? "%.0f%%" : "%.1f%%", percent);
  }
}

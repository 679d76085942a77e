package org.ictus.internal.report;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.ictus.internal.common.Numbers;

/**
 * The shapes and words of one figure, in pixels, which {@code drawing.mustache} turns into SVG.
 * Styles and colours are the names of classes and variables in {@code report.css}.
 */
public final class Drawing {
  /** Paths are whole steps from point to point, which takes a third of the room of decimals. */
  private static final int STEPS_PER_PIXEL = 10;

  record Shape(String style, String colour, String path) {}

  record Label(String text, String anchor, String place, int degrees) {}

  record Key(String name, String colour) {}

  record Picture(String png, double left, double top, double width, double height) {}

  final String title;
  final String note;
  final int width;
  final int height;
  final boolean wide;
  final List<Picture> pictures = new ArrayList<>();
  final List<Shape> shapes = new ArrayList<>();
  final List<Label> labels = new ArrayList<>();
  final Set<Key> legend = new LinkedHashSet<>();

  /** The note, which may be empty, goes under the figure. */
  public Drawing(String title, String note, int width, int height) {
    this.title = title;
    this.note = note;
    this.width = width;
    this.height = height;
    wide = width >= 1000;
  }

  public void line(String style, double x1, double y1, double x2, double y2) {
    curve(style, "", new double[] {x1, x2}, new double[] {y1, y2});
  }

  /** A line through the points, broken wherever one is undefined. */
  public void curve(String style, String colour, double[] x, double[] y) {
    var path = new StringBuilder();
    long lastX = 0;
    long lastY = 0;
    for (int i = 0; i < x.length; i++) {
      if (!Double.isNaN(x[i] + y[i])) {
        long across = Math.round(x[i] * STEPS_PER_PIXEL) - lastX;
        long down = Math.round(y[i] * STEPS_PER_PIXEL) - lastY;
        // After a move, further pairs draw lines.
        path.append(i == 0 || Double.isNaN(x[i - 1] + y[i - 1]) ? 'm' : ' ').append(across);
        path.append(down < 0 ? "" : " ").append(down);
        lastX += across;
        lastY += down;
      }
    }
    shapes.add(new Shape(style, colour, path.toString()));
  }

  public void box(String style, String colour, double left, double top, double right, double foot) {
    double[] x = {left, right, right, left, left};
    curve(style, colour, x, new double[] {top, top, foot, foot, top});
  }

  public void dot(String style, String colour, double x, double y) {
    curve(style, colour, new double[] {x, x}, new double[] {y, y});
  }

  public void text(String text, String anchor, double x, double y, int degrees) {
    labels.add(
        new Label(text, anchor, Numbers.rounded(x, 1) + " " + Numbers.rounded(y, 1), degrees));
  }

  /** Stretches an image over a box, under every shape. */
  public void picture(BufferedImage image, double left, double top, double right, double foot) {
    var png = new ByteArrayOutputStream();
    try (var out = new MemoryCacheImageOutputStream(png)) {
      ImageIO.write(image, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    String text = Base64.getEncoder().encodeToString(png.toByteArray());
    pictures.add(new Picture(text, left, top, right - left, foot - top));
  }

  /** Names a colour in the legend, once. */
  public void key(String name, String colour) {
    legend.add(new Key(name, colour));
  }
}

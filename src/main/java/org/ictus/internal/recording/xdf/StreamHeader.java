package org.ictus.internal.recording.xdf;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Text;
import org.ictus.internal.eeg.VoltageUnit;
import org.ictus.internal.recording.contents.Limits;
import org.ictus.internal.recording.io.Decimals;
import org.ictus.internal.recording.io.TextLines;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * What an XDF file says of one of its streams.
 *
 * @param rateHz the nominal rate; 0 if the stream is irregular
 */
record StreamHeader(
    String name, String type, double rateHz, ValueType valueType, List<ChannelInfo> channels) {
  /**
   * Each text is empty if the stream does not give it. A stored value times {@code scale} is in
   * {@code unit}.
   */
  record ChannelInfo(String label, String unit, String type, double scale) {}

  /** LSL's channel formats. */
  enum ValueType {
    INT8(1),
    INT16(2),
    INT32(4),
    INT64(8),
    FLOAT32(4),
    DOUBLE64(8),
    STRING(0);

    final int bytes;

    ValueType(int bytes) {
      this.bytes = bytes;
    }

    double read(XdfChunks chunk) {
      long bits = chunk.unsigned(bytes);
      int unused = Long.SIZE - Byte.SIZE * bytes;
      return switch (this) {
        case FLOAT32 -> Float.intBitsToFloat((int) bits);
        case DOUBLE64 -> Double.longBitsToDouble(bits);
        default -> (double) ((bits << unused) >> unused);
      };
    }
  }

  static StreamHeader read(Path file, XdfChunks chunk) {
    Element info = xml(chunk);
    double count = Decimals.parse(text(info, "channel_count"));
    if (!(count >= 1 && count <= Limits.MAX_SIGNALS)) {
      throw chunk.damaged("channel_count must be from 1 to " + Limits.MAX_SIGNALS);
    }
    double rateHz = Decimals.parse(text(info, "nominal_srate"));
    if (!(rateHz == 0 || (rateHz >= 1e-6 && rateHz <= 1e9))) {
      throw chunk.damaged("nominal_srate is not a rate");
    }
    String format = text(info, "channel_format");
    ValueType valueType =
        Arrays.stream(ValueType.values())
            .filter(type -> type.name().equalsIgnoreCase(format))
            .findFirst()
            .orElseThrow(
                () -> chunk.damaged("channel_format " + TextLines.quote(format) + " is unknown"));
    List<ChannelInfo> described =
        children(info, "desc")
            .flatMap(desc -> children(desc, "channels"))
            .flatMap(list -> children(list, "channel"))
            .map(
                channel ->
                    new ChannelInfo(
                        text(channel, "label", "name"),
                        text(channel, "unit"),
                        text(channel, "type"),
                        VoltageUnit.lslScale(
                            text(channel, "scaling_factor"), "A channel of " + file)))
            .toList();
    // A list of another length cannot be matched to the channels.
    List<ChannelInfo> channels =
        described.size() == count
            ? described
            : Collections.nCopies((int) count, new ChannelInfo("", "", "", 1));
    return new StreamHeader(text(info, "name"), text(info, "type"), rateHz, valueType, channels);
  }

  /** Refuses a file of a later major version. */
  static void checkVersion(Path file, XdfChunks chunk) {
    String version = text(xml(chunk), "version");
    if (Decimals.parse(version) >= 2) {
      throw new BadInputException(
          file + " is XDF version " + version + ", and Ictus reads version 1.");
    }
  }

  boolean holdsText() {
    return valueType == ValueType.STRING;
  }

  /** An empty type leaves it open. */
  static boolean mayBeEeg(String type) {
    return List.of("", "eeg", "exg", "ieeg", "ecog", "signal")
        .contains(type.toLowerCase(Locale.ROOT));
  }

  private static Element xml(XdfChunks chunk) {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.setAttribute("jdk.xml.maxElementDepth", "64");
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler()); // The default one prints.
      return builder
          .parse(new InputSource(new StringReader(Text.visible(chunk.restAsText()).trim())))
          .getDocumentElement();
    } catch (SAXException | IOException malformed) {
      throw chunk.damaged("its header is not plain, well-formed XML");
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException("The JDK's XML parser lacks a standard feature", e);
    }
  }

  private static Stream<Element> children(Element parent, String name) {
    return Stream.iterate(
            parent.getFirstChild(), Objects::nonNull, org.w3c.dom.Node::getNextSibling)
        .filter(node -> node instanceof Element && node.getNodeName().equals(name))
        .map(Element.class::cast);
  }

  private static String text(Element parent, String... names) {
    return Arrays.stream(names)
        .flatMap(name -> children(parent, name))
        .map(element -> element.getTextContent().strip())
        .findFirst()
        .orElse("");
  }
}

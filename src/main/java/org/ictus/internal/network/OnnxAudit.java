package org.ictus.internal.network;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.WireFormat;
import java.io.IOException;
import org.ictus.internal.common.BadInputException;

/**
 * Refuses an ONNX file that would have the runtime open another file. The runtime has no setting
 * for that, so this walks every place in onnx.proto where a tensor or an operator can stand.
 */
final class OnnxAudit {
  private static final int MAX_DEPTH = 100;
  private static final int OPERATOR_FIELD = 4;
  private static final int DOMAIN_FIELD = 7;
  private static final int EXTERNAL_DATA_FIELD = 13;
  private static final int DATA_LOCATION_FIELD = 14;

  private enum Message {
    MODEL,
    TRAINING,
    FUNCTION,
    GRAPH,
    NODE,
    ATTRIBUTE,
    SPARSE_TENSOR,
    TENSOR,
    OTHER;

    Message at(int field) {
      return switch (this) {
        case MODEL -> field == 7 ? GRAPH : field == 20 ? TRAINING : field == 25 ? FUNCTION : OTHER;
        case TRAINING -> field <= 2 ? GRAPH : OTHER;
        case FUNCTION -> field == 7 ? NODE : field == 11 ? ATTRIBUTE : OTHER;
        case GRAPH -> field == 1 ? NODE : field == 5 ? TENSOR : field == 15 ? SPARSE_TENSOR : OTHER;
        case NODE -> field == 5 ? ATTRIBUTE : OTHER;
        case ATTRIBUTE ->
            switch (field) {
              case 5, 10 -> TENSOR;
              case 6, 11 -> GRAPH;
              case 22, 23 -> SPARSE_TENSOR;
              default -> OTHER;
            };
        case SPARSE_TENSOR -> field <= 2 ? TENSOR : OTHER;
        case TENSOR, OTHER -> OTHER;
      };
    }
  }

  private OnnxAudit() {}

  static void requireSelfContained(byte[] onnx) {
    try {
      walk(CodedInputStream.newInstance(onnx), Message.MODEL, 0);
    } catch (IOException e) {
      throw new BadInputException("It is not an ONNX file, or is damaged. Export it again.", e);
    }
  }

  private static void walk(CodedInputStream in, Message message, int depth) throws IOException {
    if (depth > MAX_DEPTH) {
      throw new IOException("Nested too deeply");
    }
    for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
      int field = WireFormat.getTagFieldNumber(tag);
      boolean hasLength = WireFormat.getTagWireType(tag) == WireFormat.WIRETYPE_LENGTH_DELIMITED;
      if (message == Message.TENSOR
          && (field == EXTERNAL_DATA_FIELD || field == DATA_LOCATION_FIELD)) {
        if (hasLength || in.readInt64() != 0) {
          throw new BadInputException(
              "It keeps weights in another file, which Ictus never opens. Export it as one file: in PyTorch, give external_data=False.");
        }
      } else if (hasLength
          && message == Message.NODE
          && (field == OPERATOR_FIELD || field == DOMAIN_FIELD)) {
        requireHarmless(in.readString());
      } else if (hasLength && message.at(field) != Message.OTHER) {
        int outer = in.pushLimit(in.readRawVarint32());
        walk(in, message.at(field), depth + 1);
        in.popLimit(outer);
      } else if (!in.skipField(tag)) {
        throw new IOException("A group ends that never began");
      }
    }
  }

  /**
   * The runtime's own operators can load compiled code, and StringNormalizer opens a locale's
   * files.
   */
  private static void requireHarmless(String operatorOrDomain) {
    if (operatorOrDomain.startsWith("com.microsoft")
        || operatorOrDomain.startsWith("com.ms.")
        || operatorOrDomain.equals("StringNormalizer")) {
      throw new BadInputException(
          "It uses '"
              + operatorOrDomain
              + "', and Ictus runs only ONNX's standard operators on numbers. Export it without optimising it for one runtime.");
    }
  }
}

package org.ictus.internal.web;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Text;

/** Reads certificates and private keys as OpenSSL and certificate authorities write them. */
final class Pem {
  private static final int MOST_BYTES = 1 << 20;
  private static final byte SEQUENCE = 0x30;
  private static final byte OCTET_STRING = 0x04;
  private static final byte[] VERSION_ZERO = {0x02, 0x01, 0x00};

  private Pem() {}

  /** In the file's order, where the server's own comes first. */
  static List<X509Certificate> certificates(Path file) {
    var chain = new ArrayList<X509Certificate>();
    try {
      for (byte[] der : blocks(text(file), "CERTIFICATE")) {
        chain.add(
            (X509Certificate)
                CertificateFactory.getInstance("X.509")
                    .generateCertificate(new ByteArrayInputStream(der)));
      }
    } catch (GeneralSecurityException e) {
      throw new BadInputException(file + " holds a damaged certificate.", e);
    }
    if (chain.isEmpty()) {
      throw new BadInputException(
          file
              + " holds no certificate. --tls-cert takes a PEM file, with a line 'BEGIN CERTIFICATE'.");
    }
    return chain;
  }

  /** The private half of a certificate's key. */
  static PrivateKey key(Path file, PublicKey half) {
    String text = text(file);
    if (text.contains("ENCRYPTED")) {
      throw new BadInputException(
          file
              + " is locked with a passphrase, which nobody would be there to type after a restart. Unlock it with: openssl pkey -in LOCKED -out KEY");
    }
    byte[] pkcs8 =
        Stream.concat(
                blocks(text, "PRIVATE KEY").stream(),
                blocks(text, "(?:RSA|EC) PRIVATE KEY").stream().map(bare -> wrapped(bare, half)))
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        file
                            + " holds no private key. --tls-key takes a PEM file, with a line 'BEGIN PRIVATE KEY'."));
    var mismatch =
        new BadInputException(file + " is not the key of the first certificate in --tls-cert.");
    try {
      PrivateKey key =
          KeyFactory.getInstance(half.getAlgorithm())
              .generatePrivate(new PKCS8EncodedKeySpec(pkcs8));
      if (!arePair(key, half)) {
        throw mismatch;
      }
      return key;
    } catch (GeneralSecurityException e) {
      throw mismatch;
    }
  }

  private static boolean arePair(PrivateKey key, PublicKey half) throws GeneralSecurityException {
    var signature =
        Signature.getInstance(
            switch (half.getAlgorithm()) {
              case "RSA" -> "SHA256withRSA";
              case "EC" -> "SHA256withECDSA";
              default -> half.getAlgorithm();
            });
    signature.initSign(key);
    signature.update(half.getEncoded());
    byte[] signed = signature.sign();
    signature.initVerify(half);
    signature.update(half.getEncoded());
    return signature.verify(signed);
  }

  /** Java reads only PKCS#8, which is an older form of key after the name of its algorithm. */
  private static byte[] wrapped(byte[] bareKey, PublicKey half) {
    // An encoded public key is a sequence that begins with that same name, which is short.
    byte[] encoded = half.getEncoded();
    int start = 2 + (encoded[1] < 0 ? encoded[1] & 0x7f : 0);
    int nameLength = 2 + encoded[start + 1];
    var content = new ByteArrayOutputStream();
    content.writeBytes(VERSION_ZERO);
    content.write(encoded, start, nameLength);
    content.writeBytes(der(OCTET_STRING, bareKey));
    return der(SEQUENCE, content.toByteArray());
  }

  private static byte[] der(byte tag, byte[] content) {
    var out = new ByteArrayOutputStream();
    out.write(tag);
    if (content.length > 0xff) {
      out.write(0x82);
      out.write(content.length >> 8);
    } else if (content.length > 0x7f) {
      out.write(0x81);
    }
    out.write(content.length);
    out.writeBytes(content);
    return out.toByteArray();
  }

  private static List<byte[]> blocks(String text, String kind) {
    return Pattern.compile("-----BEGIN " + kind + "-----([A-Za-z0-9+/\\s]*+)[=\\s]*+-----END")
        .matcher(text)
        .results()
        .map(block -> block.group(1).replaceAll("\\s", ""))
        .filter(base64 -> base64.length() % 4 != 1)
        .map(Base64.getDecoder()::decode)
        .toList();
  }

  private static String text(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return Text.visible(Text.of(in.readNBytes(MOST_BYTES), StandardCharsets.US_ASCII));
    } catch (IOException e) {
      throw BadInputException.cannot("read", file, e);
    }
  }
}

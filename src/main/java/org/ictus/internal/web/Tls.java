package org.ictus.internal.web;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.eclipse.jetty.server.ConnectionFactory;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.SslConnectionFactory;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.ictus.internal.common.BadInputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The server's certificate. A renewed one is taken up without a restart, which would blind the
 * beds.
 */
final class Tls {
  private static final Logger LOG = LoggerFactory.getLogger(Tls.class);

  /** The store never leaves memory, but must have a password. */
  private static final String STORE_PASSWORD = "in memory";

  private final Path certificateFile;
  private final Path keyFile;
  private final SslContextFactory.Server context = new SslContextFactory.Server();
  private List<X509Certificate> chain;
  private String lastComplaint = "";

  Tls(Path certificateFile, Path keyFile) {
    this.certificateFile = certificateFile;
    this.keyFile = keyFile;
    chain = Pem.certificates(certificateFile);
    context.setKeyStorePassword(STORE_PASSWORD);
    context.setKeyStore(store(chain));
  }

  /** An expired certificate is still served: browsers will object, but the beds are watched. */
  Optional<String> warning(Instant now) {
    Instant end = chain.get(0).getNotAfter().toInstant();
    return now.isAfter(end)
        ? Optional.of("The certificate in %s expired at %s.".formatted(certificateFile, end))
        : Optional.empty();
  }

  ConnectionFactory[] protocols(HttpConfiguration plain) {
    var http = new HttpConfiguration(plain);
    // Whether the name fits is for the client to judge. Jetty would refuse a screen that uses an
    // address.
    http.addCustomizer(new SecureRequestCustomizer(/* sniHostCheck= */ false));
    var inner = new HttpConnectionFactory(http);
    return new ConnectionFactory[] {new SslConnectionFactory(context, inner.getProtocol()), inner};
  }

  /** For one thread at a time. */
  void reloadIfRenewed() {
    try {
      List<X509Certificate> now = Pem.certificates(certificateFile);
      if (!now.equals(chain)) {
        KeyStore store = store(now);
        context.reload(reloading -> reloading.setKeyStore(store));
        chain = now;
        LOG.info("The new certificate in {} is in use.", certificateFile);
      }
    } catch (Exception e) {
      String complaint = String.valueOf(e.getMessage());
      if (!complaint.equals(lastComplaint)) {
        LOG.warn("{} The earlier certificate stays in use.", complaint);
      }
      lastComplaint = complaint;
    }
  }

  private KeyStore store(List<X509Certificate> certificates) {
    PrivateKey key = Pem.key(keyFile, certificates.get(0).getPublicKey());
    try {
      KeyStore store = KeyStore.getInstance("PKCS12");
      store.load(null, null);
      store.setKeyEntry(
          "ictus", key, STORE_PASSWORD.toCharArray(), certificates.toArray(X509Certificate[]::new));
      return store;
    } catch (GeneralSecurityException | IOException e) {
      throw new BadInputException(
          certificateFile
              + " must hold the server's certificate, followed by each one's issuer in turn.",
          e);
    }
  }
}

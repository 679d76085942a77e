package org.ictus.internal.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ictus.internal.common.Json;

/** Asks a monitor's HTTP server, as curl would. */
public final class Api {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private final String address;

  private final List<String> token;

  /** The address is as printed: it ends in a slash, or in a token that every request then sends. */
  public Api(String address) {
    String[] parts = address.split("\\?token=", 2);
    this.address = parts[0];
    token = List.of(parts).subList(1, parts.length);
  }

  /** The whole address of a path, for a client that sends no header. */
  public URI uri(String path) {
    return URI.create(
        address
            + path
            + token.stream()
                .map(secret -> (path.contains("?") ? "&" : "?") + "token=" + secret)
                .collect(Collectors.joining()));
  }

  /** The path and query of {@link #uri}, for a request that is written by hand. */
  public String target(String path) {
    return "/" + uri(path).toString().substring(address.length());
  }

  /** Headers come as name, value, name, value. */
  public HttpResponse<String> send(String method, String path, String body, String... headers) {
    return ask(method, path, body, HttpResponse.BodyHandlers.ofString(), headers);
  }

  private <T> HttpResponse<T> ask(
      String method,
      String path,
      String body,
      HttpResponse.BodyHandler<T> reader,
      String... headers) {
    var request =
        HttpRequest.newBuilder(uri(path)).method(method, HttpRequest.BodyPublishers.ofString(body));
    if (headers.length > 0) {
      request.headers(headers);
    }
    return HTTP.sendAsync(request.build(), reader).join();
  }

  public JsonNode get(String path) {
    return json(send("GET", path, ""));
  }

  /** Single quotes in the body stand for double ones. */
  public JsonNode post(String path, String body) {
    return json(send("POST", path, body.replace('\'', '"')));
  }

  /** The time that lies this long after the first EEG of a bed's stay. */
  public String at(String bedPath, double seconds) {
    return Instant.parse(get(bedPath + "/stay").at("/eeg/0/from_at").asText())
        .plusMillis(Math.round(seconds * 1000))
        .toString();
  }

  /** Two such times, as the fields of a body. */
  public String edges(String bedPath, double onsetSeconds, double endSeconds) {
    return "'onset_at':'%s','end_at':'%s'"
        .formatted(at(bedPath, onsetSeconds), at(bedPath, endSeconds));
  }

  /** The lines of a stream, from the moment its headers have come. */
  public Stream<String> lines(String path, String... headers) {
    return ask("GET", path, "", HttpResponse.BodyHandlers.ofLines(), headers).body();
  }

  /** Without waiting for the body, which may never end. */
  public int status(String method, String path, String... headers) {
    var answer = ask(method, path, "", HttpResponse.BodyHandlers.ofLines(), headers);
    answer.body().close();
    return answer.statusCode();
  }

  private static JsonNode json(HttpResponse<String> answer) {
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
    return Json.tree(answer.body());
  }
}

package org.gausscast.cli.explore;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Strings;
import com.google.common.net.InetAddresses;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.google.common.util.concurrent.Uninterruptibles;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import org.gausscast.experiment.TrialException;
import org.gausscast.text.BadInputException;
import org.slf4j.LoggerFactory;

/**
 * Serves an {@link Explorer} on the loopback address, and only to requests that have its token and
 * a loopback name for their Host. The token keeps out other users of the machine, and the Host
 * other sites' pages. Any port will do, since a tunnel may start at another.
 */
public final class LocalServer implements AutoCloseable {
  private static final int LONGEST_ADDRESS = 8192;
  private static final int MOST_HEADER_BYTES = 16_384;
  private static final int SECONDS = 10;
  private static final int THREADS = 4;

  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)(localhost\\.?|127\\.0\\.0\\.1|\\[::1])(:\\d{1,5})?");

  private final Explorer explorer;
  private final HttpServer server;

  private final String prefix;
  private final ExecutorService requests = threads();
  private final ExecutorService work = threads();

  /** With {@code port} 0, any that is free. */
  public LocalServer(Explorer explorer, int port) throws IOException {
    this.explorer = explorer;
    // The JDK's server takes its limits only as properties. Without nodelay each answer waits 40
    // ms.
    System.setProperty("sun.net.httpserver.maxReqTime", "" + SECONDS);
    System.setProperty("sun.net.httpserver.maxRspTime", "" + 2 * SECONDS);
    System.setProperty("sun.net.httpserver.maxReqHeaderSize", "" + 4 * MOST_HEADER_BYTES);
    System.setProperty("sun.net.httpserver.nodelay", "true");
    byte[] token = new byte[16];
    new SecureRandom().nextBytes(token);
    prefix = "/" + HexFormat.of().formatHex(token) + "/";
    server =
        HttpServer.create(new InetSocketAddress(InetAddresses.forString("127.0.0.1"), port), 0);

    server.setExecutor(requests);
    server.createContext("/", this::handle);
    server.start();
  }

  private static ExecutorService threads() {
    return Executors.newFixedThreadPool(
        THREADS,
        new ThreadFactoryBuilder().setDaemon(true).setNameFormat("gausscast-explore-%d").build());
  }

  public String address() {
    return "http://127.0.0.1:" + port() + prefix;
  }

  public int port() {
    return server.getAddress().getPort();
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Headers headers = exchange.getRequestHeaders();
      String path = Strings.nullToEmpty(exchange.getRequestURI().getRawPath());
      List<String> hosts = headers.getOrDefault("Host", List.of());
      if (hosts.size() != 1 || !LOOPBACK.matcher(hosts.get(0)).matches()) {
        refuse(exchange, 403, "this server answers only as localhost, 127.0.0.1 or [::1]");
      } else if (!MessageDigest.isEqual(
          prefix.getBytes(UTF_8),
          path.substring(0, Math.min(path.length(), prefix.length())).getBytes(UTF_8))) {
        refuse(
            exchange,
            403,
            "the address lacks the token; use the whole address that explore printed");
      } else if (exchange.getRequestURI().toString().length() > LONGEST_ADDRESS
          || String.valueOf(headers.entrySet()).length() > MOST_HEADER_BYTES
          || headers.containsKey("Transfer-Encoding")
          || !requireNonNullElse(headers.getFirst("Content-Length"), "0").equals("0")) {
        refuse(
            exchange,
            413,
            "the request is too large; the limit is an address of "
                + LONGEST_ADDRESS
                + " characters, and no body");
      } else if (!exchange.getRequestMethod().equals("GET")) {
        refuse(exchange, 405, "only GET is answered");
      } else {
        answer(exchange, path.substring(prefix.length()));
      }
    }
  }

  private void answer(HttpExchange exchange, String name) throws IOException {
    Future<Optional<Explorer.Answer>> coming =
        work.submit(
            () -> explorer.answer(name, Query.parse(exchange.getRequestURI().getRawQuery())));
    try {
      Optional<Explorer.Answer> answer =
          requireNonNull(Uninterruptibles.getUninterruptibly(coming, Duration.ofSeconds(SECONDS)));
      if (answer.isPresent()) {
        send(exchange, 200, answer.get());
      } else {
        refuse(exchange, 404, "there is no such page");
      }
    } catch (TimeoutException e) {
      coming.cancel(true);
      refuse(
          exchange,
          503,
          "that takes over " + SECONDS + " seconds; save the scenario and use the commands");
    } catch (ExecutionException e) {
      Throwable cause = requireNonNullElse(e.getCause(), e);
      boolean isExpected = cause instanceof BadInputException || cause instanceof TrialException;
      LoggerFactory.getLogger(LocalServer.class)
          .atInfo()
          .setCause(isExpected ? null : cause)
          .log("Refused {}: {}", name, cause.getMessage());
      refuse(
          exchange,
          isExpected ? 400 : 500,
          isExpected ? String.valueOf(cause.getMessage()) : "Gausscast failed: " + cause);
    }
  }

  private static void refuse(HttpExchange exchange, int status, String reason) throws IOException {
    send(exchange, status, Explorer.Answer.of("text/plain", "", reason));
  }

  private static void send(HttpExchange exchange, int status, Explorer.Answer answer)
      throws IOException {
    Headers headers = exchange.getResponseHeaders();
    headers.set("Content-Type", answer.type());
    headers.set("Cache-Control", "no-store");
    headers.set("X-Content-Type-Options", "nosniff");
    headers.set("Referrer-Policy", "no-referrer");
    headers.set("X-Frame-Options", "DENY");
    if (!answer.file().isEmpty()) {
      headers.set("Content-Disposition", "attachment; filename=" + answer.file());
    }
    exchange.sendResponseHeaders(status, answer.body().size());
    answer.body().copyTo(exchange.getResponseBody());
    // Closing first would wait for the body of a request that is being refused.
    exchange.getResponseBody().flush();
  }

  @Override
  public void close() {
    server.stop(0);
    requests.shutdownNow();
    work.shutdownNow();
  }
}

package dev.sinew.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Times how long a write takes to reach many tabs on one store, and how long a bare Jetty takes to
 * send the same bytes. The two take turns, a write at a time. Each server has a JVM of its own, and
 * so have its clients, since one process would need twice the open files.
 */
public final class WebLoad {
  /** One server's figures. The times are from a write until the last client has it. */
  record Result(List<Double> millis, long bytesPerClient) {
    double median() {
      return millis.stream().sorted().toList().get(millis.size() / 2);
    }
  }

  private WebLoad() {}

  public static void main(String[] args) throws IOException {
    int clients = Integer.getInteger("tabs", 10_000);
    List<Result> results = run(clients, 30, 41);
    Result sinew = results.get(0);
    Result bare = results.get(1);
    System.out.printf(
        "JDK %s, %,d clients%n%n| | Sinew | Bare Jetty | |%n|---|--:|--:|--:|%n",
        Runtime.version(), clients);
    System.out.printf(
        "| Until all have a write, ms | %.0f | %.0f | %.2f times |%n",
        sinew.median(), bare.median(), sinew.median() / bare.median());
    System.out.printf(
        "| Heap for each, kB | %.1f | %.1f | %.1f more |%n",
        sinew.bytesPerClient / 1e3,
        bare.bytesPerClient / 1e3,
        (sinew.bytesPerClient - bare.bytesPerClient) / 1e3);
  }

  /** Returns Sinew's result and then Jetty's. It fails unless every client gets every write. */
  static List<Result> run(int clients, int warmUps, int turns) throws IOException {
    try (LoadJvm sinew = clientsOf(LoadServer.class, clients);
        LoadJvm bare = clientsOf(BareServer.class, clients)) {
      sinew.hear();
      bare.hear();
      List<Double> ours = new ArrayList<>();
      List<Double> theirs = new ArrayList<>();
      for (int i = -warmUps; i < turns; i++) {
        double millis = Double.parseDouble(sinew.ask(LoadClients.MARK + (1000 + i)));
        double bareMillis = Double.parseDouble(bare.ask(sinew.hear()));
        bare.hear();
        if (i >= 0) {
          ours.add(millis);
          theirs.add(bareMillis);
        }
      }
      return List.of(
          new Result(ours, Long.parseLong(sinew.ask(LoadJvm.HEAP))),
          new Result(theirs, Long.parseLong(bare.ask(LoadJvm.HEAP))));
    }
  }

  private static LoadJvm clientsOf(Class<?> server, int count) throws IOException {
    return new LoadJvm(LoadClients.class.getName(), server.getName(), String.valueOf(count));
  }
}

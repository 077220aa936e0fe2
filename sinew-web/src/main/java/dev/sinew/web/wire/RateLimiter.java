package dev.sinew.web.wire;

/** Lets things through at a rate, in bursts of up to two seconds' worth. Safe from any thread. */
public final class RateLimiter {
  private final double perSecond;
  private double left;
  private long filledAt = System.nanoTime();

  public RateLimiter(int perSecond) {
    this.perSecond = perSecond;
    left = 2.0 * perSecond;
  }

  public synchronized boolean take() {
    long now = System.nanoTime();
    left = Math.min(2 * perSecond, left + (now - filledAt) / 1e9 * perSecond);
    filledAt = now;
    if (left < 1) {
      return false;
    }
    left--;
    return true;
  }
}

package dev.sinew.store.sequence;

import static java.util.Objects.requireNonNull;

import dev.sinew.internal.collection.Rope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Works out what splices come to. The results are net splices: they are applied in order, go from
 * the start of the list to its end without overlapping, and leave alone what is back in its place.
 */
public final class NetSplices {
  /** A stretch of the list as it is now: of the old list, or with items, of what was added. */
  private static final class Piece extends Rope.Node<Piece> {
    final @Nullable List<@Nullable Object> items;
    final int start;

    Piece(@Nullable List<@Nullable Object> items, int start, int length) {
      this.items = items;
      this.start = start;
      setWeight(length);
    }
  }

  private final Rope<Piece> pieces = new Rope<>();

  /** What is gone of the old list, by its index there. */
  private final List<Splice> losses = new ArrayList<>();

  private NetSplices() {
    pieces.insertAfter(null, new Piece(null, 0, Integer.MAX_VALUE / 2)); // It need have no end.
  }

  public static List<Splice> of(List<Splice> splices) {
    List<Splice> net = new ArrayList<>(2);
    if (splices.size() == 1) {
      narrow(splices.get(0), net);
    } else if (!splices.isEmpty()) {
      NetSplices netting = new NetSplices();
      splices.forEach(netting::apply);
      netting.collect(net);
    }
    return net;
  }

  private void apply(Splice splice) {
    Piece piece = cutAt(splice.index());
    Piece end = splice.removed().isEmpty() ? piece : cutAt(splice.end());
    for (int offset = 0; piece != end; ) {
      if (piece.items == null) {
        losses.add(
            new Splice(
                piece.start, splice.removed().subList(offset, offset + piece.weight()), List.of()));
      }
      offset += piece.weight();
      Piece next = requireNonNull(piece.next());
      pieces.remove(piece);
      piece = next;
    }
    if (!splice.added().isEmpty()) {
      pieces.insertAfter(end.previous(), new Piece(splice.added(), 0, splice.added().size()));
    }
  }

  /** Returns the piece that starts at the index. */
  private Piece cutAt(int index) {
    Piece piece = pieces.atWeight(index);
    int kept = index - piece.weightBefore();
    if (kept == 0) {
      return piece;
    }
    Piece rest = new Piece(piece.items, piece.start + kept, piece.weight() - kept);
    piece.setWeight(kept);
    pieces.insertAfter(piece, rest);
    return rest;
  }

  private void collect(List<Splice> net) {
    losses.sort(Comparator.comparingInt(Splice::index));
    int nextLoss = 0;
    int index = 0;
    List<@Nullable Object> added = new ArrayList<>();
    for (Piece piece = pieces.first(); piece != null; piece = piece.next()) {
      if (piece.items != null) {
        added.addAll(piece.items.subList(piece.start, piece.start + piece.weight()));
        continue;
      }
      List<@Nullable Object> removed = new ArrayList<>();
      while (nextLoss < losses.size() && losses.get(nextLoss).index() < piece.start) {
        removed.addAll(losses.get(nextLoss++).removed());
      }
      narrow(new Splice(index, removed, added), net);
      index += added.size() + piece.weight();
      added = new ArrayList<>();
    }
  }

  /** Splits a splice around as many as it can of the items that it both removes and adds. */
  private static void narrow(Splice splice, List<Splice> net) {
    List<@Nullable Object> removed = splice.removed();
    List<@Nullable Object> added = splice.added();
    int start = 0;
    int removedEnd = removed.size();
    int addedEnd = added.size();
    while (start < removedEnd && start < addedEnd && removed.get(start) == added.get(start)) {
      start++;
    }
    for (;
        start < removedEnd
            && start < addedEnd
            && removed.get(removedEnd - 1) == added.get(addedEnd - 1);
        addedEnd--) {
      removedEnd--;
    }
    int nextRemoved = start;
    int nextAdded = start;
    if (start < removedEnd && start < addedEnd && removedEnd + addedEnd > 2 * start + 2) {
      int[] origins = origins(removed.subList(start, removedEnd), added.subList(start, addedEnd));
      BitSet staying = IncreasingSubsequence.longest(origins);
      for (int i = staying.nextSetBit(0); i >= 0; i = staying.nextSetBit(i + 1)) {
        addPart(splice, nextRemoved, start + origins[i], nextAdded, start + i, net);
        nextRemoved = start + origins[i] + 1;
        nextAdded = start + i + 1;
      }
    }
    addPart(splice, nextRemoved, removedEnd, nextAdded, addedEnd, net);
  }

  /** For each added item, its index among the removed ones, or -1. */
  private static int[] origins(List<@Nullable Object> removed, List<@Nullable Object> added) {
    IdentityPool<Integer> indexes = new IdentityPool<>();
    for (int i = 0; i < removed.size(); i++) {
      indexes.add(removed.get(i), i);
    }
    int[] origins = new int[added.size()];
    Arrays.setAll(origins, i -> Objects.requireNonNullElse(indexes.take(added.get(i)), -1));
    return origins;
  }

  private static void addPart(
      Splice whole, int removedFrom, int removedTo, int addedFrom, int addedTo, List<Splice> net) {
    if (removedFrom < removedTo || addedFrom < addedTo) {
      net.add(
          new Splice(
              whole.index() + addedFrom,
              whole.removed().subList(removedFrom, removedTo),
              whole.added().subList(addedFrom, addedTo)));
    }
  }
}

package dev.sinew.benchmarks.libraries;

import androidx.compose.runtime.MutableState;
import androidx.compose.runtime.SnapshotStateKt;
import androidx.compose.runtime.snapshots.Snapshot;
import androidx.compose.runtime.snapshots.SnapshotStateObserver;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Supplier;
import kotlin.Unit;
import kotlin.jvm.functions.Function0;
import kotlin.jvm.functions.Function1;

/** The Compose runtime's snapshot state. An effect is an observed block that is observed again. */
final class ComposeLibrary implements Library {
  private final SnapshotStateObserver observer = new SnapshotStateObserver(Function0::invoke);
  private final Set<Block> notified = new LinkedHashSet<>();
  private final Function1<Block, Unit> onChange =
      block -> {
        notified.add(block);
        return Unit.INSTANCE;
      };
  private boolean isInBatch;

  ComposeLibrary() {
    observer.start();
  }

  @Override
  public Cell state(int initial) {
    MutableState<Integer> state =
        SnapshotStateKt.mutableStateOf(initial, SnapshotStateKt.structuralEqualityPolicy());
    return new Cell(
        state::getValue,
        value -> {
          state.setValue(value);
          if (!isInBatch) {
            flush();
          }
        });
  }

  @Override
  public <T> Supplier<T> computedObject(Supplier<T> function, Supplier<?>... sources) {
    return SnapshotStateKt.<T>derivedStateOf(
            SnapshotStateKt.structuralEqualityPolicy(), function::get)
        ::getValue;
  }

  @Override
  public Object effect(Runnable body, Supplier<?>... sources) {
    Block block = new Block(body);
    observer.observeReads(block, onChange, block);
    return block;
  }

  @Override
  public void close(Object effect) {
    observer.clear(effect);
  }

  @Override
  public void batch(Runnable writes) {
    isInBatch = true;
    try {
      writes.run();
    } finally {
      isInBatch = false;
    }
    flush();
  }

  private void flush() {
    Snapshot.Companion.sendApplyNotifications();
    for (Block block : notified) {
      observer.observeReads(block, onChange, block);
    }
    notified.clear();
  }

  private static final class Block implements Function0<Unit> {
    private final Runnable body;

    Block(Runnable body) {
      this.body = body;
    }

    @Override
    public Unit invoke() {
      body.run();
      return Unit.INSTANCE;
    }
  }
}

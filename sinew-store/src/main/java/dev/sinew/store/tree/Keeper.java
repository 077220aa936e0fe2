package dev.sinew.store.tree;

import dev.sinew.internal.transaction.LockFirst;

/** What keeps a tree somewhere else, such as in a database, and so has a say in each edit. */
public interface Keeper extends LockFirst.Lock {
  /** Has the edit made, or throws having changed nothing. Called inside the graph. */
  void commit(Edit edit, Runnable make);

  /** Whether another keeper may take over. Any thread. */
  boolean isClosed();
}

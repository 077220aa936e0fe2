/** Stores in a database, shared between JVMs. Start at {@link dev.sinew.jdbc.StoreJdbc}. */
@SuppressWarnings("requires-automatic") // PostgreSQL's driver has a fixed name, but no descriptor.
module dev.sinew.jdbc {
  requires transitive dev.sinew.json;
  requires transitive java.sql;
  requires com.zaxxer.hikari;
  requires static org.checkerframework.checker.qual;
  requires static org.jspecify;
  requires static org.postgresql.jdbc;

  exports dev.sinew.jdbc;
}

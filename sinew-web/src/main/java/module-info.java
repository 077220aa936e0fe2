/** Live web pages from plain HTML. Start at {@link dev.sinew.web.Page}. */
module dev.sinew.web {
  requires transitive dev.sinew.ui;
  requires transitive jakarta.servlet;
  requires dev.sinew.json;
  requires jakarta.websocket;
  requires org.eclipse.jetty.ee10.servlet;
  requires org.eclipse.jetty.ee10.websocket.jakarta.server;
  requires org.jsoup;
  requires static jakarta.validation;
  requires static org.jspecify;

  exports dev.sinew.web;
  exports dev.sinew.web.inspector;
}

module example {
  requires dev.sinew.javafx;
  requires dev.sinew.json;
  requires dev.sinew.swing;
  requires dev.sinew.web;
  requires java.net.http;

  opens example;
}

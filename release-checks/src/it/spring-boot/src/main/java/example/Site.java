package example;

import static dev.sinew.Signals.*;

import dev.sinew.State;
import dev.sinew.web.*;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;

@SpringBootApplication
public class Site {
  record Room(String name, String user, State<Integer> knocks) {}

  @Bean
  Page room() {
    return Page.of(
            Template.load(Room.class, "room.html"),
            tab -> new Room(tab.pathValue("name"), tab.principal().orElseThrow().getName(), state(0)))
        .at("/rooms/{name}");
  }

  public static void main(String[] args) {
    SpringApplication.run(Site.class, args);
  }
}

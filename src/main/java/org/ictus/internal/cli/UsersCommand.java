package org.ictus.internal.cli;

import java.nio.file.Path;
import java.util.List;
import org.ictus.internal.access.Role;
import org.ictus.internal.access.User;
import org.ictus.internal.access.UserFile;
import org.ictus.internal.alarm.AuditTrail;
import org.ictus.internal.alarm.News;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.SafeText;
import org.ictus.internal.config.StateFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "users",
    description = "Add, list and remove the people who may sign in to the page.",
    subcommands = {
      UsersCommand.Add.class,
      UsersCommand.ListAll.class,
      UsersCommand.Remove.class,
      UsersCommand.SetPassword.class
    },
    footer = {
      "%nA running monitor takes up each change at once. Examples:",
      "  ictus users add ana --role responder --state /var/lib/ictus",
      "  ictus users add prometheus --role viewer < password.txt"
    })
final class UsersCommand {
  private UsersCommand() {}

  /** What the four commands share. */
  abstract static class Action implements Runnable {
    @Spec CommandSpec spec;

    @Option(
        names = "--state",
        paramLabel = "DIR",
        description = "The monitor's state folder. Default: the one that live sources use.")
    @Nullable Path state;

    Path folder() {
      return state == null ? StateFolder.ofUser() : state;
    }

    UserFile file() {
      return new UserFile(folder());
    }

    void audit(String what) {
      AuditTrail.add(folder(), AuditTrail.shellUser(), new News.Action(what));
    }

    void say(String line) {
      spec.commandLine().getOut().println(SafeText.terminal(line));
    }
  }

  @Command(
      name = "add",
      description = "Add a user. The password comes from the terminal or standard input.")
  static final class Add extends Action {
    @Parameters(
        paramLabel = "NAME",
        description = "The name to sign in with, which the journal records.")
    String name;

    @Option(
        names = "--role",
        required = true,
        paramLabel = "viewer|responder|admin",
        description =
            "A viewer reads. A responder also answers alarms and uses a bed's controls. An admin also admits, discharges and switches models.")
    Role role = Role.VIEWER;

    @Override
    public void run() {
      boolean first = file().users().isEmpty();
      User user = file().add(name, role, PasswordPrompt::ask);
      audit("added the user " + user.name() + " as " + role.id());
      say(
          "Added %s as %s in %s.".formatted(user.name(), role.id(), folder())
              + (first ? " From now on, everyone must sign in there." : ""));
    }
  }

  @Command(name = "list", description = "List the users and their roles.")
  static final class ListAll extends Action {
    private record Row(String name, Role role) {}

    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    @Override
    public void run() {
      List<Row> rows =
          file().users().stream().map(user -> new Row(user.name(), user.role())).toList();
      if (json) {
        say(Json.line(rows));
      } else if (rows.isEmpty()) {
        spec.commandLine()
            .getErr()
            .println(SafeText.terminal("There are no users in " + folder() + "."));
      } else {
        rows.forEach(row -> say("%-24s %s".formatted(row.name(), row.role().id())));
      }
    }
  }

  @Command(name = "remove", description = "Remove a user, and end their sessions.")
  static final class Remove extends Action {
    @Parameters(paramLabel = "NAME", description = "The user.")
    String name;

    @Override
    public void run() {
      User user = file().remove(name);
      audit("removed the user " + user.name());
      say(
          "Removed %s. A screen that is signed in under this name will sound and ask for a sign-in."
              .formatted(user.name()));
      if (file().users().isEmpty()) {
        say(
            "No user is left. A running monitor still asks for a sign-in; after its next start, it will not.");
      }
    }
  }

  @Command(name = "password", description = "Give a user a new password, and end their sessions.")
  static final class SetPassword extends Action {
    @Parameters(paramLabel = "NAME", description = "The user.")
    String name;

    @Override
    public void run() {
      User user = file().setPassword(name, PasswordPrompt::ask);
      audit("gave " + user.name() + " a new password");
      say("%s has a new password, and must sign in again on each screen.".formatted(user.name()));
    }
  }
}

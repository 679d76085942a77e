package org.ictus.internal.delivery;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.ictus.internal.alarm.Delivery;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.WallClock;
import org.jspecify.annotations.Nullable;

/**
 * All that belongs to one receiver: the outlets that share it, its queue and its allowance.
 *
 * @param alerts null unless it is an Alertmanager
 */
record Addressee(
    List<Outlet> outlets, Receiver receiver, Ration ration, @Nullable AlertBook alerts) {
  static Addressee of(
      List<Outlet> sharing,
      Messages messages,
      Occasions occasions,
      Transport transport,
      WallClock clock,
      Consumer<Delivery> journal) {
    Outlet first = sharing.get(0);
    Webhook webhook = first.webhook();
    if (sharing.stream().anyMatch(outlet -> !outlet.webhook().equals(webhook))) {
      throw new BadInputException(
          "A webhook URL is given a second secret. Give each URL one secret.");
    }
    AlertBook alerts = null;
    Wording wording = notice -> new Wording.Letter(Json.line(messages.body(notice)));
    if (first.format() instanceof Template template) {
      wording = template.wording(messages);
    } else if (first.format() == Format.Fixed.ALERTMANAGER) {
      alerts =
          new AlertBook(
              () -> transport.ask(webhook, ListedAlert.QUERY), occasions, messages, clock);
      wording = alerts;
    }
    Outlet scarcest = Collections.min(sharing, Comparator.comparingInt(Outlet::dailyLimit));
    return new Addressee(
        sharing,
        new Receiver(webhook, wording, transport, clock, journal),
        new Ration(scarcest, clock),
        alerts);
  }

  String key() {
    return receiver.webhook().key();
  }

  /** Whether it is to get an event of its topics. If so, that counts against its allowance. */
  boolean takes(Notice notice) {
    return receiver.covers(asAllowed(notice)) && ration.admits(notice.event());
  }

  void offer(Notice notice) {
    receiver.offer(asAllowed(notice));
  }

  void resume(List<Notice> pending) {
    receiver.resume(pending.stream().map(this::asAllowed).toList());
  }

  private Notice asAllowed(Notice notice) {
    return outlets.stream()
            .anyMatch(outlet -> outlet.notes() && outlet.hears(notice, notice.event().bed()))
        ? notice
        : notice.withoutNote();
  }

  /** Whether it is told of this topic at this bed without a wait. */
  boolean hearsAtOnce(Topic topic, String bed) {
    return outlets.stream().anyMatch(outlet -> !outlet.isDelayed() && outlet.hears(topic, bed));
  }

  /** Why nobody can count on it. */
  Optional<Receiver.Trouble> trouble() {
    return receiver.trouble().or(() -> ration.shortage().map(why -> new Receiver.Trouble(why, 0)));
  }
}

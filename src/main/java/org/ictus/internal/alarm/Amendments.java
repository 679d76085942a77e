package org.ictus.internal.alarm;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.eeg.Mode;

/**
 * Adds to a journal what people say of alarms that no running monitor holds. Nobody is told of it.
 */
public record Amendments(Path stateFolder, String bed, Mode mode, boolean ofEarlierPatient) {
  public boolean isMonitorRunning() {
    return StateLock.isHeld(stateFolder);
  }

  public void add(News.OfAlarm news, Actor actor) {
    try (Journal journal = Journal.write(stateFolder)) {
      var events = new ArrayList<Event>();
      var announcer = new Announcer(bed, mode, WallClock.SYSTEM, events::add);
      Optional<Alarm> alarm = journal.alarm(news.alarmId());
      alarm.filter(Alarm::active).map(AlarmHub::interrupted).ifPresent(announcer::publish);
      announcer.by(actor).publish(news);
      if (alarm.filter(Alarm::ringing).isPresent()) {
        // Whoever has judged an alarm has seen it.
        announcer.by(actor).publish(new News.Acknowledged(news.alarmId()));
      }
      journal.store(List.of(into -> write(into, events, news.alarmId())));
    } catch (SQLException e) {
      throw Journal.unusable(stateFolder.resolve(Journal.FILE_NAME), e);
    }
  }

  private void write(Journal journal, List<Event> events, String alarmId) throws SQLException {
    for (Event event : events) {
      journal.add(event);
      journal.follow(event);
    }
    if (ofEarlierPatient) {
      journal.setOfEarlierPatient(alarmId);
    }
  }
}

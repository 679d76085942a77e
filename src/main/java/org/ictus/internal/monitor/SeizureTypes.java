package org.ictus.internal.monitor;

import org.ictus.internal.alarm.News;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.detect.types.TypeGuesser;
import org.ictus.internal.detect.types.TypeModel;
import org.ictus.internal.device.StreamStart;
import org.ictus.internal.eeg.SampleBlock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Adds {@code seizure_type} to a bed's seizure alarms, when a type model can name one. */
public final class SeizureTypes implements BedObserver {
  private static final Logger LOG = LoggerFactory.getLogger(SeizureTypes.class);

  private final TypeModel model;
  private @Nullable TypeGuesser guesser;
  private double originSeconds;

  public SeizureTypes(TypeModel model) {
    this.model = model;
    TypeGuesser.warmUp(model);
  }

  @Override
  public void streamStarted(StreamStart start, double originSeconds) {
    this.originSeconds = originSeconds;
    try {
      guesser = new TypeGuesser(model, start.layout());
    } catch (BadInputException unsuited) {
      guesser = null;
      LOG.warn("Alarms will carry no seizure type. {}", unsuited.getMessage());
    }
  }

  @Override
  public void samples(SampleBlock block) {
    if (guesser != null) {
      guesser.accept(block);
    }
  }

  @Override
  public News.SeizureStarted seizureStarting(News.SeizureStarted news) {
    return guesser == null
        ? news
        : guesser
            .likelyType(news.raisedS() - originSeconds)
            .map(type -> news.ofType(type, model.accuracy()))
            .orElse(news);
  }
}

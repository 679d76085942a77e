package org.ictus.internal.common;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Fills a record from a YAML mapping: the component {@code rateHz} from the key {@code rate_hz}. A
 * component is text, a number, an enum, a list of those, or a {@link YamlValue} to be read by hand.
 * A key may be left out if its component is a list or {@link Nullable}.
 */
final class YamlBinding {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?");

  private YamlBinding() {}

  static <R extends Record> R bind(YamlValue mapping, Class<R> type, String what) {
    Map<String, YamlValue> entries = mapping.entries();
    RecordComponent[] components = type.getRecordComponents();
    List<String> names = Arrays.stream(components).map(YamlBinding::name).toList();
    for (YamlValue entry : entries.values()) {
      if (names.stream().map(YamlValue::key).noneMatch(entry.key()::equals)) {
        throw entry.complaint("is not " + what + " key. The keys are: " + String.join(", ", names));
      }
    }
    Object[] values =
        Arrays.stream(components).map(component -> value(mapping, entries, component)).toArray();
    try {
      var constructor =
          type.getDeclaredConstructor(
              Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
      constructor.setAccessible(true);
      return constructor.newInstance(values);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Cannot make " + type, e);
    }
  }

  private static String name(RecordComponent component) {
    return component.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT);
  }

  private static @Nullable Object value(
      YamlValue mapping, Map<String, YamlValue> entries, RecordComponent component) {
    YamlValue entry = entries.get(YamlValue.key(name(component)));
    if (component.getGenericType() instanceof ParameterizedType list) {
      return entry == null ? List.of() : list(entry, (Class<?>) list.getActualTypeArguments()[0]);
    }
    if (entry != null) {
      YamlValue only = entry.items().size() == 1 ? entry.items().get(0) : entry;
      return component.getType() == YamlValue.class
          ? entry
          : scalar(entry, only.text(), component.getType());
    }
    if (!component.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
      throw mapping.fault(name(component), "is missing");
    }
    return null;
  }

  /** "a, b" without brackets is one YAML string, but can only mean a list. */
  private static List<Object> list(YamlValue entry, Class<?> type) {
    return entry.items().stream()
        .flatMap(
            item ->
                Arrays.stream(item.text().split(",", -1))
                    .map(text -> scalar(item, text.strip(), type)))
        .toList();
  }

  private static Object scalar(YamlValue entry, String text, Class<?> type) {
    if (text.isEmpty()) {
      throw entry.complaint("has an empty value. Fill it in or remove it");
    }
    if (type == String.class) {
      return text;
    }
    if (type.isEnum()) {
      List<String> choices =
          Arrays.stream(type.getEnumConstants())
              .map(choice -> YamlValue.key(((Enum<?>) choice).name()))
              .toList();
      if (!choices.contains(YamlValue.key(text))) {
        throw entry.complaint(
            "must be one of " + String.join(", ", choices) + ", not '" + text + "'");
      }
      return type.getEnumConstants()[choices.indexOf(YamlValue.key(text))];
    }
    if (!NUMBER.matcher(text).matches() || Double.isInfinite(Double.parseDouble(text))) {
      throw entry.complaint("must be a plain number with a decimal point, not '" + text + "'");
    }
    double number = Double.parseDouble(text);
    if (type == Double.class) {
      return number;
    }
    if (number < 1 || number != (int) number) {
      throw entry.complaint("must be a whole number above 0, not '" + text + "'");
    }
    return (int) number;
  }
}

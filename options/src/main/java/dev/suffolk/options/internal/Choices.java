package dev.suffolk.options.internal;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/**
 * The constants of an enum as an option's values: {@code BIT_SD} is {@code bit-sd}. A subclass
 * serves as both the option's converter and its list of candidates.
 */
public abstract class Choices<E extends Enum<E>> implements ITypeConverter<E>, Iterable<String> {
  private final List<E> constants;

  public Choices(List<E> constants) {
    this.constants = constants;
  }

  public Choices(Class<E> type) {
    this(List.of(type.getEnumConstants()));
  }

  @Override
  public E convert(String value) {
    int index = words().indexOf(value.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new TypeConversionException("'" + value + "' isn't one of " + String.join(", ", this));
    }
    return constants.get(index);
  }

  @Override
  public Iterator<String> iterator() {
    return words().iterator();
  }

  private List<String> words() {
    List<String> words = new ArrayList<>();
    for (E constant : constants) {
      words.add(constant.name().toLowerCase(Locale.ROOT).replace('_', '-'));
    }
    return words;
  }
}

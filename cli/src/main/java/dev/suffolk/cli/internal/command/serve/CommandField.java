package dev.suffolk.cli.internal.command.serve;

import dev.suffolk.error.BadInputException;
import dev.suffolk.server.internal.definition.Parameter;
import dev.suffolk.server.internal.definition.ValueType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.TypeConversionException;

/** An option or an argument of a command, which a request sets as picocli would. */
final class CommandField {
  private final Parameter parameter;
  private final Field field;
  private final ITypeConverter<?> converter;

  CommandField(ArgSpec spec) {
    Class<?> type = spec.isMultiValue() ? spec.auxiliaryTypes()[0] : spec.type();
    String description = String.join(" ", spec.description());
    // A command may take a file in place of the argument after INDEX, but a request can't.
    boolean required = spec instanceof PositionalParamSpec argument && argument.index().min() == 1;
    parameter =
        new Parameter(nameOf(spec), typeOf(type), spec.isMultiValue(), required, description);
    field = (Field) spec.userObject();
    field.setAccessible(true);
    if (spec.converters().length > 0) {
      converter = spec.converters()[0];
    } else if (parameter.type() == ValueType.BOOLEAN) {
      converter = CommandField::truth;
    } else if (type == String.class) {
      converter = value -> value;
    } else {
      throw new IllegalStateException(field + " needs a converter to be served");
    }
  }

  /** Returns "both-strands" for --both-strands, and "pattern" for PATTERN. */
  static String nameOf(ArgSpec spec) {
    return spec instanceof OptionSpec option
        ? option.longestName().replaceFirst("^-+", "")
        : spec.paramLabel().toLowerCase(Locale.ROOT);
  }

  static <T> Constructor<T> constructorOf(Class<T> type) throws NoSuchMethodException {
    Constructor<T> constructor = type.getDeclaredConstructor();
    constructor.setAccessible(true);
    return constructor;
  }

  Parameter parameter() {
    return parameter;
  }

  /** Sets the field in whichever of a command and its mixins declares it. */
  void set(List<Object> holders, List<String> words) throws IllegalAccessException {
    List<Object> values = new ArrayList<>(words.size());
    for (String word : words) {
      values.add(convert(word));
    }
    for (Object holder : holders) {
      if (field.getDeclaringClass().isInstance(holder)) {
        field.set(holder, parameter.repeats() ? values : values.get(0));
      }
    }
  }

  private Object convert(String word) {
    try {
      return converter.convert(word);
    } catch (Exception e) {
      throw new BadInputException(parameter.name() + ": " + e.getMessage(), e);
    }
  }

  private static ValueType typeOf(Class<?> type) {
    if (type == boolean.class || type == Boolean.class) {
      return ValueType.BOOLEAN;
    }
    return type.isPrimitive() || Number.class.isAssignableFrom(type)
        ? ValueType.INTEGER
        : ValueType.STRING;
  }

  private static boolean truth(String word) {
    // Python's requests writes True.
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "true", "1" -> true;
      case "false", "0" -> false;
      default -> throw new TypeConversionException("'" + word + "' is neither true nor false");
    };
  }
}

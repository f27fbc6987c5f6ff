package bitwalk.job.tables.parquet;

import static org.apache.parquet.schema.LogicalTypeAnnotation.stringType;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/**
 * A column of rows of type R: its name, its Parquet type and how a row gives its value. Null, and a
 * {@link #real} that is not finite, are written as null.
 */
public final class Column<R> {
  /** Writes a row's value as the field with that index. */
  interface Field<R> {
    void write(R row, int index, RecordConsumer out);
  }

  private final Type type;

  /** Each file gets a field of its own, since a field may remember what it wrote. */
  private final Supplier<Field<R>> field;

  private Column(Type type, Supplier<Field<R>> field) {
    this.type = type;
    this.field = field;
  }

  public static <R> Column<R> real(String name, ToDoubleFunction<R> value) {
    Function<R, Double> known =
        row -> {
          double number = value.applyAsDouble(row);
          return Double.isFinite(number) ? number : null;
        };
    return float64(name, known);
  }

  /** Unlike {@link #real}, it keeps an infinity. */
  public static <R> Column<R> float64(String name, Function<R, Double> value) {
    return of(
        Types.optional(PrimitiveTypeName.DOUBLE).named(name),
        value,
        () -> RecordConsumer::addDouble);
  }

  public static <R> Column<R> maybe(String name, Function<R, OptionalDouble> value) {
    return real(name, row -> value.apply(row).orElse(Double.NaN));
  }

  public static <R> Column<R> int32(String name, Function<R, Integer> value) {
    return of(
        Types.optional(PrimitiveTypeName.INT32).named(name),
        value,
        () -> RecordConsumer::addInteger);
  }

  public static <R> Column<R> int64(String name, Function<R, Long> value) {
    return of(
        Types.optional(PrimitiveTypeName.INT64).named(name), value, () -> RecordConsumer::addLong);
  }

  public static <R> Column<R> flag(String name, Function<R, Boolean> value) {
    return of(
        Types.optional(PrimitiveTypeName.BOOLEAN).named(name),
        value,
        () -> RecordConsumer::addBoolean);
  }

  public static <R> Column<R> text(String name, Function<R, String> value) {
    Type type = Types.optional(PrimitiveTypeName.BINARY).as(stringType()).named(name);
    return of(type, value, TextEncoder::new);
  }

  public static <R> Column<R> int32s(String name, Function<R, List<Integer>> values) {
    return list(name, Types.required(PrimitiveTypeName.INT32), values, RecordConsumer::addInteger);
  }

  public static <R> Column<R> int64s(String name, Function<R, List<Long>> values) {
    return list(name, Types.required(PrimitiveTypeName.INT64), values, RecordConsumer::addLong);
  }

  public static <R> Column<R> texts(String name, Function<R, List<String>> values) {
    return list(
        name,
        Types.required(PrimitiveTypeName.BINARY).as(stringType()),
        values,
        (out, text) -> out.addBinary(Binary.fromString(text)));
  }

  /** The same column, of rows that hold an R. */
  public <S> Column<S> within(Function<S, R> part) {
    return new Column<>(
        type,
        () -> {
          Field<R> inner = field.get();
          return (row, index, out) -> inner.write(part.apply(row), index, out);
        });
  }

  public String name() {
    return type.getName();
  }

  Type type() {
    return type;
  }

  Field<R> newField() {
    return field.get();
  }

  private static <R, V> Column<R> of(
      Type type, Function<R, V> value, Supplier<BiConsumer<RecordConsumer, V>> encoder) {
    return new Column<>(
        type,
        () -> {
          BiConsumer<RecordConsumer, V> put = encoder.get();
          return (row, index, out) -> {
            V known = value.apply(row);
            if (known != null) {
              out.startField(type.getName(), index);
              put.accept(out, known);
              out.endField(type.getName(), index);
            }
          };
        });
  }

  private static <R, V> Column<R> list(
      String name,
      Types.PrimitiveBuilder<PrimitiveType> element,
      Function<R, List<V>> value,
      BiConsumer<RecordConsumer, V> put) {
    BiConsumer<RecordConsumer, List<V>> putAll =
        (out, values) -> {
          out.startGroup();
          if (!values.isEmpty()) {
            out.startField("list", 0);
            for (V each : values) {
              out.startGroup();
              out.startField("element", 0);
              put.accept(out, each);
              out.endField("element", 0);
              out.endGroup();
            }
            out.endField("list", 0);
          }
          out.endGroup();
        };
    return of(
        Types.optionalList().element(element.named("element")).named(name), value, () -> putAll);
  }

  /** Text repeats down a column, so the last string is kept encoded. */
  private static final class TextEncoder implements BiConsumer<RecordConsumer, String> {
    private String last;
    private Binary encoded;

    @Override
    public void accept(RecordConsumer out, String text) {
      if (!text.equals(last)) {
        last = text;
        encoded = Binary.fromConstantByteArray(Binary.fromString(text).getBytes());
      }
      out.addBinary(encoded);
    }
  }
}

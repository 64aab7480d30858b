package shapes;

import static java.lang.Math.PI;

import java.util.*;

/** Adds up the areas of some shapes, by kind. */
class Areas {
    sealed interface Shape permits Circle, Square {}

    record Circle(double radius) implements Shape {
        Circle {
            if (radius < 0) throw new IllegalArgumentException("negative radius");
        }
    }

    record Square(double side) implements Shape {}

    static double area(Shape shape) {
        if (shape instanceof Circle circle) return PI * circle.radius() * circle.radius();
        return Math.pow(((Square) shape).side(), 2);
    }

    public static void main(String... args) {
        Map<String, List<Shape>> kinds = new TreeMap<>();
        for (var shape : List.<Shape>of(new Circle(1.5), new Square(2))) {
            kinds.computeIfAbsent(shape.getClass().getName(), name -> new ArrayList<>()).add(shape);
        }
        kinds.forEach((kind, shapes) -> {
            var count = switch (shapes.size()) {
                case 1 -> "one";
                default -> "several";
            };
            System.out.printf("""
                %s (%s): %.2f
                """, kind, count, shapes.stream().mapToDouble(Areas::area).sum());
        });
    }
}

import from typing { Callable }
import base;
import from base { Refused, Shape, bump }
import from tickets { def next_ticket() -> i64; }

def right_count() -> int {
    return base.count;
}

def right_ticket() -> int {
    return next_ticket();
}

def total(shapes: list[Shape]) -> int {
    shapes.append(Shape(1));
    return sum([shape.area() for shape in shapes]);
}

def is_refused(work: Callable[[], int]) -> bool {
    try {
        work();
    } except Refused {
        return True;
    }
    return False;
}

def is_bump(function: any) -> bool {
    own: any = bump;
    return function is own;
}

import always;
import on_request;

def total() -> int {
    return always.ONE + on_request.TWO;
}

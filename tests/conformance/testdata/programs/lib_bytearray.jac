# backends: sv na wasm
"""bytearray."""

with entry {
    data = bytearray(3);
    data[0] = 104;
    data[-1] += 33;
    data.append(255);
    data.extend(b"ab");
    data.insert(1, 105);
    same = data;
    data += b"!";
    print(same, len(data), data[1], data[1:3], 33 in data, data.count(33), data.pop(), data.hex(), sum(data), bytes(data));
    text = bytearray("añ", "utf-8");
    print(text.decode(), text == b"a\xc3\xb1", text != bytearray([97]), sorted([text, data])[0] is text, text * 2, text + text, [b for b in text]);
    twin = text.copy();
    twin.reverse();
    text.clear();
    print(twin, bool(text), bool(twin));
    for index in [0, 9] {
        try {
            twin[index] = 256 - index;
        } except (ValueError, IndexError) as e {
            print(type(e).__name__, e);
        }
    }
}

with entry {
    print("hello");
}

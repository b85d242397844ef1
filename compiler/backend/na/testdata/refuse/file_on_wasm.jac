with entry {
    print(open("notes.txt").read());  # E5090
}

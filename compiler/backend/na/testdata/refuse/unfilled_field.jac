import from shapes { Sized }

obj Dot(Sized) {  # E5090
    def init() {
        print(self.size);
    }
}

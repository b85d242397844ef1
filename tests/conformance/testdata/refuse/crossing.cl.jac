sv {
    obj Holder {
        has step: Callable[[int], int];

        def run -> int {
            return 1;
        }
    }

    def:pub held -> list[Holder] {
        return [];
    }

    def:pub count -> int {
        return 1;
    }
}

async def load(holder: Holder) {
    await held();  # error E5204
    holder.run();  # error E5090
}

def Total -> JsxElement {
    return <p>{count()}</p>;  # error E5090
}

"""Bodies by a model, and the sem texts that a model can read."""

import asyncio;

obj Echo {
    has call_params: dict = {};

    def __call__(**params: any) -> Echo {
        return Echo(params);
    }

    def invoke(request: any) -> any {
        f = request.caller;
        return (f.__name__, request.args, request.call_params, f?._jac_semstr, f?._jac_semstr_inner);
    }
}

glob echo = Echo();

sem translate = "Translates.";
def translate(text: str, *, into: str = "fr") -> str by echo(heat=1);
sem translate.text = "What to translate.";

obj Poet {
    has mood: str;

    async def rhyme(word: str) -> str by echo;
}
sem Poet.mood = "How it feels.";

def unset -> str by llm();

with entry {
    print(translate("hi"));
    print(asyncio.run(Poet("calm").rhyme("cat")), Poet._jac_semstr_inner);
    try {
        unset();
    } except RuntimeError as e {
        print(e);
    }
}

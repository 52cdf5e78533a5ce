import random
import re

from sumo_bisos.formats.network.batch import Batch

GRAMMAR = re.compile(rb'(?:[ \n]*<(?:[\w:.-]+(?: +[\w:.-]+="[^"<]*")* */?|/[\w:.-]+)>)*[ \n]*')
SAMPLE = b'<edge id="a/>b" to="" >\n  <lane x:y="1.5"  z="2"/><stop/>\n</edge> <tlLogic>'


def test_elements_that_stay_open_are_counted():
    assert Batch(SAMPLE).opened() == 1
    assert Batch(b"</edge></net>").opened() == -2
    assert Batch(b"").opened() == 0


def test_damaged_text_is_plain_exactly_if_it_follows_the_grammar():
    rng, verdicts = random.Random(1), []
    for _ in range(5000):
        text = bytearray(SAMPLE[: rng.choice([len(SAMPLE), rng.randrange(1, len(SAMPLE))])])
        for _ in range(rng.randrange(3)):
            at = rng.randrange(len(text) + 1)
            text[at : at + rng.randrange(2)] = rng.choices(b"<>/ =\"'a\n!", k=rng.randrange(2))
        verdicts.append(Batch(bytes(text)).opened() is not None)
        assert verdicts[-1] == bool(GRAMMAR.fullmatch(text)), text
    assert 0.1 < sum(verdicts) / len(verdicts) < 0.9

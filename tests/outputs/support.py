"""Running aut and other programs in a folder of their own."""

import itertools
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

AUT = os.environ["AUT"]
PROJECT = Path(__file__).resolve().parents[2]
SAMPLES = PROJECT / "tests/samples"


def words(symbols, longest):
    """Every word up to that length, as a tuple of symbols."""
    return [word for n in range(longest + 1) for word in itertools.product(symbols, repeat=n)]


class InFolder(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def call(self, *command, input="", statuses=(0,), **options):
        done = subprocess.run(
            command, input=input, cwd=self.folder, capture_output=True, text=True, errors="replace", timeout=600, **options
        )
        self.assertIn(done.returncode, statuses, f"{command}\n{done.stdout[-2000:]}\n{done.stderr[-2000:]}")
        return done.stdout

    def aut(self, code):
        return self.call(AUT, "-e", code)

    def answers(self, file, texts):
        """The fields of each line of `aut accepts`."""
        lines = self.call(AUT, "accepts", file, input="".join(f"{text}\n" for text in texts), statuses=(0, 2, 3))
        answers = [line.split("\t") for line in lines.splitlines()]
        self.assertEqual(len(answers), len(texts), file)
        return answers

    def verdicts(self, file, texts):
        return [answer[0] for answer in self.answers(file, texts)]

"""How much goes into a launch: whole waves, which end well within a display's watchdog."""

from dataclasses import dataclass

LONGEST_LAUNCH = 0.1  # seconds; also how long a run may take to notice that it must stop
DANGEROUS_LAUNCH = 0.5  # a display card kills a launch after about 2 s
FEWEST_BLOCKS, FIRST_ROUNDS = 16, 8


@dataclass
class Pacer:
    """For one decoder on one size of work."""

    blocks: int
    wave: int  # the blocks that fill the card

    def note(self, blocks: int, seconds: float) -> None:
        """Fewer blocks than a wave are seldom quicker, so only danger takes a launch below that."""
        if seconds > DANGEROUS_LAUNCH:
            self.blocks = max(FEWEST_BLOCKS, int(blocks * DANGEROUS_LAUNCH / seconds / 2))
            self.blocks -= self.blocks % self.wave if self.blocks > self.wave else 0
        elif seconds > LONGEST_LAUNCH and blocks > self.wave:
            self.blocks = self.wave * max(1, blocks // 2 // self.wave)
        elif blocks == self.blocks and 2.5 * seconds < (LONGEST_LAUNCH if blocks >= self.wave else DANGEROUS_LAUNCH):
            self.blocks = 2 * blocks if blocks >= self.wave else min(2 * blocks, self.wave)


@dataclass
class RoundPacer:
    """For teams of one shape. The grid stays, and a launch takes fewer rounds or more."""

    rounds: int = FIRST_ROUNDS

    def note(self, rounds: int, seconds: float) -> None:
        fitting = int(rounds * LONGEST_LAUNCH / 2 / max(seconds, 1e-6))
        if seconds > LONGEST_LAUNCH or rounds == self.rounds:
            self.rounds = max(1, min(fitting, 8 * rounds, 1 << 17))  # tickets and passes are counted in few bits

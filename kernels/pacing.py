"""How many blocks go into a launch: enough to fill the card, and few enough to end well within a display's watchdog."""

from dataclasses import dataclass

LONGEST_LAUNCH = 0.1  # seconds; also how long a run may take to notice that it must stop
DANGEROUS_LAUNCH = 0.5  # a display card kills a launch after about 2 s
FEWEST_BLOCKS = 16


@dataclass
class Pacer:
    """For one kernel on one size of work."""

    blocks: int
    wave: int  # the blocks that fill the card

    def note(self, blocks: int, seconds: float) -> None:
        """Fewer blocks than a wave are seldom quicker, so only danger takes a launch below that."""
        if seconds > DANGEROUS_LAUNCH:
            self.blocks = max(FEWEST_BLOCKS, int(blocks * DANGEROUS_LAUNCH / seconds / 2))
        elif seconds > LONGEST_LAUNCH and blocks > self.wave:
            self.blocks = max(self.wave, blocks // 2)
        elif blocks == self.blocks and 2.5 * seconds < (LONGEST_LAUNCH if blocks >= self.wave else DANGEROUS_LAUNCH):
            self.blocks *= 2

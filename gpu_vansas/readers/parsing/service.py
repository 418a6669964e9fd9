"""Whether a row says that its truck or place is in service."""

from gpu_vansas.readers.finding.tables import text
from gpu_vansas.readers.naming.vocabulary import WORDS, key
from gpu_vansas.readers.parsing.records import Record, Records

WORKING, IDLE = WORDS["yes"] | WORDS["working"], WORDS["no"] | WORDS["idle"]


class Service:
    def __init__(self, records: Records) -> None:
        self._records = records
        said = set(map(key, records.cells("in_service"))) if "in_service" in records.named else set()
        self._are_ticks = bool(said & WORDS["yes"]) and not said & IDLE

    def is_out(self, row: int, record: Record) -> bool:
        if key(record.get("out_of_service", "")) in WORDS["yes"]:
            return True
        if "in_service" not in record:
            return False
        said, heading = key(record["in_service"]), self._records.named["in_service"].heading
        if said not in WORKING | IDLE and (said or self._are_ticks):
            self._records.fault(row, f"{heading} is {text(record['in_service']) or 'blank'}: write yes or no")
        return said in IDLE

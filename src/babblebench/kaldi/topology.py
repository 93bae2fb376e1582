"""Kaldi's `topo`: the states of each phone's HMM, and the transitions between them."""

from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from babblebench.kaldi.objects import ObjectReader, ObjectWriter

NO_PDF = -1
MAX_PHONES = 1 << 20


class HmmState(NamedTuple):
    pdf_class: int
    transitions: tuple[tuple[int, float], ...]
    """Each is a next state and its probability."""


Hmm = tuple[HmmState, ...]
"""The first state is the entry. The last is the exit, which emits nothing."""


@dataclass(frozen=True)
class Topology:
    hmms: list[Hmm]
    hmm_of_phone: dict[int, int]

    def __getitem__(self, phone: int) -> Hmm:
        return self.hmms[self.hmm_of_phone[phone]]


def write_topology(path: Path, topology: Topology) -> None:
    writer = ObjectWriter(binary=False)
    _put_text(writer, topology)
    writer.save(path)


def parse_topology(reader: ObjectReader) -> Topology:
    reader.expect("<Topology>")
    topology = _parse_binary(reader) if reader.binary else _parse_text(reader)
    reader.expect("</Topology>")
    if any(index >= len(topology.hmms) for index in topology.hmm_of_phone.values()):
        raise reader.fault("a phone has no HMM")
    for hmm in topology.hmms:
        if any(to >= len(hmm) or not p > 0 for state in hmm for to, p in state.transitions):
            raise reader.fault("a transition has no next state or no probability")
    return topology


def _parse_binary(reader: ObjectReader) -> Topology:
    reader.integers()  # The phones, which the next table lists too.
    hmm_of_phone = {phone: index for phone, index in enumerate(reader.integers()) if index >= 0}
    if (count := reader.integer(-1)) < 0:
        raise reader.fault("this is a chain topology, and only GMM models can be read")

    def state() -> HmmState:
        pdf_class, arcs = reader.integer(NO_PDF), reader.integer()
        return HmmState(pdf_class, tuple((reader.integer(), reader.real()) for _ in range(arcs)))

    hmms = [tuple(state() for _ in range(reader.integer())) for _ in range(count)]
    return Topology(hmms, hmm_of_phone)


def _parse_text(reader: ObjectReader) -> Topology:
    topology = Topology([], {})
    while reader.accept("<TopologyEntry>"):
        reader.expect("<ForPhones>")
        while not reader.accept("</ForPhones>"):
            topology.hmm_of_phone[reader.integer(1, MAX_PHONES)] = len(topology.hmms)
        states: list[HmmState] = []
        while reader.expect("<State>", "</TopologyEntry>") == "<State>":
            reader.integer(len(states), len(states))
            pdf_class = reader.integer() if reader.accept("<PdfClass>") else NO_PDF
            transitions = []
            while reader.expect("<Transition>", "</State>") == "<Transition>":
                transitions.append((reader.integer(), reader.real()))
            states.append(HmmState(pdf_class, tuple(transitions)))
        topology.hmms.append(tuple(states))
    return topology


def put_topology(writer: ObjectWriter, topology: Topology) -> None:
    """In binary form, as a model holds it."""
    phones = sorted(topology.hmm_of_phone)
    writer.put("<Topology>")
    writer.integers(phones)
    writer.integers(topology.hmm_of_phone.get(phone, -1) for phone in range(phones[-1] + 1))
    writer.put(len(topology.hmms))
    for hmm in topology.hmms:
        writer.put(len(hmm))
        for state in hmm:
            writer.put(state.pdf_class, len(state.transitions))
            for target, probability in state.transitions:
                writer.put(target, float(probability))
    writer.put("</Topology>")


def _put_text(writer: ObjectWriter, topology: Topology) -> None:
    writer.line("<Topology>")
    for index, hmm in enumerate(topology.hmms):
        writer.line("<TopologyEntry>")
        writer.line("<ForPhones>")
        writer.line(*sorted(phone for phone, at in topology.hmm_of_phone.items() if at == index))
        writer.line("</ForPhones>")
        for number, state in enumerate(hmm):
            writer.put("<State>", number)
            if state.pdf_class != NO_PDF:
                writer.put("<PdfClass>", state.pdf_class)
            for target, probability in state.transitions:
                writer.put("<Transition>", target, float(probability))
            writer.line("</State>")
        writer.line("</TopologyEntry>")
    writer.line("</Topology>")

"""For each kind of value, its constant-time operations, and a program for every pair of them.

A program makes a value of SIZE items, and then does both operations ROUNDS times. An operation takes the value and an
index, and leaves the new value. The first gets indices from 0, and the second from ROUNDS, so no key is deleted twice.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import combinations_with_replacement


@dataclass(frozen=True)
class Loop:
    suffix: str
    template: str
    # How to do the OPERATION to another version of an immutable value, and throw the result away.
    other_versions: dict[str, str] = field(default_factory=dict)


PLORTH = Loop(".plorth", "START dup 'old' const 0 swap ( over FIRST over ROUNDS + SECOND swap 1 + swap ) ROUNDS times",
              {"on the first version": "old swap OPERATION drop", "on a branch": "over swap OPERATION drop"})
OH = Loop(".oh", "START dup bind old ROUNDS { bind round round FIRST round ROUNDS + SECOND } times",
          {"on the first version": "old swap OPERATION drop"})
PJS = Loop(".pjs", "START dup .=old (: decr swap 2 nth FIRST 2 nth ROUNDS + SECOND swap drop) ROUNDS times",
           {"on the first version": ".old swap OPERATION drop"})

# Here a round is a level of a recursion, and each operation goes around the REST of it.
PLORTH_RECURSION = Loop(".plorth", ": dive dup 0 = ( 'end' value-error throw ) if 1 - FIRST ; "
                                   "( ROUNDS dive ) ( drop ) try")
OH_RECURSION = Loop(".oh", "wait recursive dive bind n if n then FIRST end ; ROUNDS dive")
PJS_RECURSION = Loop(".pjs", "(: dup 0 > -> decr FIRST) :dive START")


@dataclass(frozen=True)
class Kind:
    name: str
    loop: Loop
    start: str
    reads: dict[str, str]
    changes: dict[str, str]
    is_immutable: bool = False
    rest: str = ""  # The recursive call, if the loop is a recursion.

    def operations(self) -> dict[str, str]:
        found = self.reads | self.changes
        for version, template in self.loop.other_versions.items() if self.is_immutable else ():
            # To read a branch is just to read the value.
            for name, code in (self.changes if version == "on a branch" else self.reads | self.changes).items():
                found[f"{name} {version}"] = template.replace("OPERATION", code)
        return found


@dataclass(frozen=True)
class Pair:
    kind: Kind
    first: str
    second: str

    def __str__(self) -> str:
        return f"{self.kind.name}: {self.first} and {self.second}"

    def program(self, rounds: int) -> str:
        operations = self.kind.operations()
        first = operations[self.first].replace("REST", "SECOND")
        second = operations[self.second].replace("REST", self.kind.rest)
        text = self.kind.loop.template.replace("START", self.kind.start).replace("FIRST", first)
        return text.replace("SECOND", second).replace("ROUNDS", str(rounds)).replace("SIZE", str(3 * rounds + 4))


def strings(alphabet: str, letter: str) -> list[Kind]:
    return [
        Kind(f"Plorth strings, {alphabet}", PLORTH, f"SIZE '{letter}' *",
             {"length": "drop length drop", "index": "swap @ drop", "last": "drop -1 swap @ drop"},
             {"append": f"drop '{letter}' +", "prepend": f"drop '{letter}' swap +"}, is_immutable=True),
        Kind(f"oh strings, {alphabet}", OH, f"'{letter} (SIZE) --repeat",
             {"length": "drop dup .length drop", "index": "over swap 1 list --charCodeAt drop",
              "indexOf": f"over swap '{letter} swap 2 list --indexOf drop"},
             {"append": f"drop '{letter} +", "prepend": f"drop '{letter} swap +",
              "slice off the front": f"drop '{letter} .length 1 list --slice",
              "slice off the end": f"drop 0 0 '{letter} .length - 2 list --slice"}, is_immutable=True),
        Kind(f"PJS strings, {alphabet}", PJS, f"{{}} (: drop {{{letter}}} +) SIZE times",
             {"length": "drop {length} get drop", "index": "get drop"},
             {"append": f"drop {{{letter}}} +", "prepend": f"drop {{{letter}}} swap +"}, is_immutable=True),
    ]


PJS_WAITS = {"wait": "0 wait REST", "wait on the way back": "REST 0 wait", "hold a value": "dup REST drop",
             "select": "(object sel 0 wait REST)"}

KINDS = [
    Kind("Plorth arrays", PLORTH, "SIZE [0] *",
         {"index": "swap @ drop"},
         {"replace": "dup rot !", "push": "swap push", "pop": "drop pop drop", "append": "drop [1] +",
          "prepend": "drop [1] swap +"}, is_immutable=True),
    Kind("Plorth objects", PLORTH, "{} 0 ( tuck dup >string rot ! swap 1 + ) SIZE times drop",
         {"read": ">string swap @ drop", "has?": ">string swap has? drop"},
         {"replace": "dup >string rot !", "add": "dup >string 'new' + rot !", "delete": ">string swap delete"},
         is_immutable=True),
    Kind("Plorth sets", PLORTH, "'collections/set' import set 0 ( tuck swap add swap 1 + ) SIZE times drop",
         {"has?": "swap has? drop", "length": "drop length drop"},
         {"add": "SIZE + swap add", "delete": "swap delete drop"}, is_immutable=True),
    Kind("oh lists", OH, "() SIZE { over swap 1 list ~~push } times",
         {"index": "over swap get-property drop", "length": "drop dup .length drop"},
         {"replace": "over swap 1 7 3 list ~~splice", "push": "over swap 1 list ~~push", "pop": "drop dup pop drop",
          "shift": "drop dup shift drop", "unshift": "over swap 1 list ~~unshift"}),
    Kind("oh objects", OH, ": store 0 2 list object over swap 2 list window.Object swap ~~assign ; "
                           "() object SIZE { 'k + store } times",
         {"read": "'k + over swap get-property drop", "miss": "'none + over swap get-property drop"},
         {"replace": "'k + store", "add": "'new + store"}),
    Kind("PJS lists", PJS, "[(: ) SIZE times]",
         {"index": "get drop", "length": "drop {length} get drop"},
         {"replace": "dup set", "append": "2 nth {length} get1 set"}),
    Kind("PJS objects", PJS, "object (: dup decr {k} + set) SIZE times",
         {"read": "{k} + get drop"},
         {"replace": "dup {k} + set", "add": "dup {new} + set"}),
    *strings("ASCII", "a"),
    *strings("accented", "é"),
    *strings("emoji", "😀"),
    Kind("oh elements", OH, ": item 'p element bind new new.id! new ; body SIZE { 'k swap + item over append } times",
         {"getElementById": "'k swap + 1 list document swap --getElementById drop",
          "querySelector": "'#k swap + 1 list over swap --querySelector drop",
          "childElementCount": "drop dup .childElementCount drop", "children.length": "drop dup .children.length drop",
          "childNodes by index": "over .childNodes swap get-property drop",
          "lastElementChild": "drop dup .lastElementChild drop"},
         {"append": "'new + item over append", "prepend": "'new + item 1 list over swap ~~prepend",
          "remove the first": "drop dup .firstChild ~remove", "remove the last": "drop dup .lastChild ~remove",
          "set an id": "'other + over .lastChild .id!"}),
    Kind("PJS elements", PJS, "(: <p> 2 nth {k} swap + @=id </p>. drop) SIZE times 0",
         {"select by id": "({#k} swap + sel)", "childElementCount": "drop .childElementCount drop",
          "children by index": ".children swap get1 drop"},
         {"append": "<p> 2 nth {new} swap + @=id </p>. drop"}),
    Kind("Plorth recursion", PLORTH_RECURSION, "", {},
         {"pass an error on": "( REST ) ( throw ) try",
          "catch and throw": "( REST ) ( message value-error throw ) try",
          "catch on the way down": "( [] pop ) ( 2drop ) try REST", "hide a value": "1 ( REST ) dip drop"},
         rest="dive"),
    Kind("oh waiting", OH_RECURSION, "", {},
         {"wait": "promise 1 resolve end drop REST", "wait on the way back": "REST promise 1 resolve end drop",
          "wait for a timer": "promise timeout 0 1 resolve end end drop REST", "hold a value": "n REST drop"},
         rest="n 1 - dive"),
    Kind("PJS waiting", PJS_RECURSION, "ROUNDS dive", {}, PJS_WAITS, rest="dive"),
    Kind("PJS waiting in two tasks", PJS_RECURSION, "(: ROUNDS dive) dup & &", {}, PJS_WAITS, rest="dive"),
]


def pairs() -> Iterator[Pair]:
    for kind in KINDS:
        for first, second in combinations_with_replacement(kind.operations(), 2):
            yield Pair(kind, first, second)

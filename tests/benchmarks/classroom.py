"""Put a class on one server, on loopback. Run it as `python -m tests.benchmarks.classroom`.

The students speak the browser's protocol without a browser, so the times are the server's alone.
"""

import argparse
import asyncio
import re
import statistics
import time

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import connect

from core.classroom import STEPS
from tests.browser.driver import serving


class Student:
    def __init__(self, socket):
        self.socket, self.controls, self.seen = socket, {}, ""

    async def open(self, page, press=None, **typed):
        """Type into the controls whose keys end as given, press a button, and return the seconds to the answer."""
        request = BackMsg(rerun_script={"page_name": page})
        states = request.rerun_script.widget_states.widgets
        for key, value in typed.items():
            control = next(id for id in self.controls.values() if re.search(rf"{key}(-\+\w+)?$", id))
            states.add(id=control, **{"string_value" if isinstance(value, str) else "double_value": value})
        if press:
            states.add(id=self.controls[press], trigger_value=True)
        began, self.seen = time.perf_counter(), ""
        await self.socket.send(request.SerializeToString())
        async for data in self.socket:
            message = ForwardMsg.FromString(data)
            element = message.delta.new_element
            assert not element.HasField("exception"), element.exception.message
            self.seen += element.html.body
            for _, part in element.ListFields():
                if hasattr(part, "id") and hasattr(part, "label"):
                    self.controls[part.label] = part.id
            if message.HasField("script_finished") and message.script_finished == ForwardMsg.FINISHED_SUCCESSFULLY:
                return time.perf_counter() - began
        raise ConnectionError("The server hung up.")


async def story(students, when):
    await asyncio.gather(*(student.open("classroom") for student in students))
    together = []
    for step in range(2, STEPS + 1):
        together += await asyncio.gather(*(student.open("classroom", "Next") for student in students))
        assert all(f"Step {step} of {STEPS}" in student.seen for student in students)
    alone = [await students[0].open("classroom", "Back") for _ in range(STEPS - 1)]
    print(f"{when}: one click takes {statistics.median(alone):.2f} s. When all click at once, ", end="")
    print(f"half wait {statistics.median(together):.1f} s or less, and the slowest {max(together):.1f} s.")


async def own_data(student, number):
    await student.open("matrix")
    await student.open("matrix", "Read the table", pasted=f"Name,x\nsecret-{number},2\nother,1\n")
    await student.open("home")
    return set(re.findall(r"secret-(\d+)", student.seen)) == {str(number)}


async def lesson(address, count):
    sockets = [await connect(f"{address.replace('http', 'ws')}/_stcore/stream", proxy=None) for _ in range(count + 1)]
    lecturer, *students = map(Student, sockets)
    await lecturer.open("simulation")
    private = await asyncio.gather(*(own_data(student, number) for number, student in enumerate(students)))
    print(f"{sum(private)} of {count} students pasted a matrix at once, and saw their own and no other.")
    await story(students, "On an idle server")
    for _ in range(STEPS - 1):
        await asyncio.gather(*(student.open("classroom", "Back") for student in students[1:]))

    await lecturer.open("simulation", alternatives="15", criteria="15", replicates=800_000)
    await lecturer.open("simulation", "Run")
    began = time.perf_counter()
    while "108 cells in" not in students[0].seen:
        await students[0].open("simulation")
    print(f"Beside a large simulation, a student's quick one takes {time.perf_counter() - began:.1f} s.")
    await story(students, "Beside a large simulation")
    lecturer.controls.clear()
    await lecturer.open("simulation")
    assert "Stop" in lecturer.controls, "The large simulation ended too soon to load the whole trial."


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=30)
    count = parser.parse_args().students
    with serving() as served:
        asyncio.run(lesson(served, count))

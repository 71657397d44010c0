from sealsalmon.parameters import ChapterParameters, parameter


class Parameters(ChapterParameters):
    seal_scale: float = parameter(1.0, "Multiplies the seals.", unit="ratio", ge=0)
    name: str = parameter("Hake", "The prey.")
    fail: bool = parameter(False, "Raise an error.")

"""Small helpers for tests of the network sources."""


def in_turn(*responses):
    """Answers with each response in turn, and with the last for ever."""
    left = list(responses)
    return lambda request: left.pop(0) if len(left) > 1 else left[0]


def notices(log):
    return "\n".join(message for _, message in log.notices)

import math


def peak(R0):
    """In per cent, as is the total."""
    return 100 * (1 - (1 + math.log(R0)) / R0)


def total(R0):
    x = 1.0
    for _ in range(1000):
        x = 1 - math.exp(-R0 * x)
    return 100 * x

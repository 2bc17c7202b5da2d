#pragma once

#include "Core/Field/Pulse.h"

namespace ft::pups
{
using ft::Pulse;
} // namespace ft::pups

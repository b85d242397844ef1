#include <iostream>
#include <stdexcept>
#include <string>
#include <thread>

namespace {
const std::string suffix(20, '!');  // too long to be set without running a constructor
}

extern "C" const char *exclaim(const char *text) {
    static std::string result;
    std::thread([text] { result = text + suffix.substr(0, 3); }).join();
    return result.c_str();
}

extern "C" int parse_or(const char *text, int fallback) {
    try {
        return std::stoi(text);
    } catch (const std::invalid_argument &) {
        std::cout << "not a number: " << text << std::endl;
        return fallback;
    }
}

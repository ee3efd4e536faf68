#version 330 core
in vec2 in_sheet;
out vec4 fragment;

uniform sampler2D sheet;

void main()
{
    fragment = texture(sheet, in_sheet);
}
